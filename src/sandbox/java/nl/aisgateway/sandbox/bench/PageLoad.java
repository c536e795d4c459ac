package nl.aisgateway.sandbox.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import nl.aisgateway.sandbox.stack.GatewayClient;

/** Asks for pages at random. Each reply must be as long as the one that was checked row by row. */
final class PageLoad {
    private static final Duration PACE = Duration.ofMillis(20);

    record Page(String path, long bytes) {}

    private final GatewayClient client;
    private final List<Page> pages;

    PageLoad(GatewayClient client, List<Page> pages) {
        this.client = client;
        this.pages = pages;
    }

    /** Each client sends its next request when it has the last reply. */
    Latencies flatOut(int clients, Duration time) {
        long end = System.nanoTime() + time.toNanos();
        Latencies all = new Latencies();
        Parallel.map(clients, clients, seed -> read(seed, Duration.ZERO, () -> System.nanoTime() - end < 0))
                .forEach(all::addAll);
        return all;
    }

    /** Fifty requests a second. One that had to wait for the one before is timed from when it was due. */
    Latencies paced(BooleanSupplier goOn) {
        return read(0, PACE, goOn);
    }

    private Latencies read(int seed, Duration pace, BooleanSupplier goOn) {
        Random random = new Random(seed);
        Latencies latencies = new Latencies();
        try (Wire wire = new Wire(client)) {
            long due = System.nanoTime();
            do {
                long start = pace.isZero() ? System.nanoTime() : await(due);
                Page page = pages.get(random.nextInt(pages.size()));
                if (wire.get(page.path(), Wire.Sink.NONE) != page.bytes()) {
                    throw new IllegalStateException(page.path() + " changed under load");
                }
                latencies.add(System.nanoTime() - start);
                due += pace.toNanos();
            } while (goOn.getAsBoolean());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return latencies;
    }

    /** Gives the moment to time from: waking up late is not the gateway's doing. */
    private static long await(long due) {
        long early = due - System.nanoTime();
        if (early <= 0) {
            return due;
        }
        LockSupport.parkNanos(early);
        return System.nanoTime();
    }
}
