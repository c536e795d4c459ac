package nl.aisgateway.sandbox.bench;

import java.util.Arrays;
import java.util.Locale;

/** The times of requests. */
final class Latencies {
    private long[] nanos = new long[1024];
    private int count;

    void add(long time) {
        if (count == nanos.length) {
            nanos = Arrays.copyOf(nanos, 2 * count);
        }
        nanos[count++] = time;
    }

    void addAll(Latencies other) {
        Arrays.stream(other.nanos, 0, other.count).forEach(this::add);
    }

    int count() {
        return count;
    }

    /** The time within which this percentage of the requests ended. */
    double millis(int percent) {
        Report.require(count > 0, "No request was measured");
        Arrays.sort(nanos, 0, count);
        return nanos[(int) Math.ceil(count * (percent / 100.0)) - 1] / 1e6;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "p50 %.2f ms, p99 %.2f ms, of %,d requests", millis(50), millis(99), count);
    }
}
