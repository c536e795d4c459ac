package nl.aisgateway.sandbox.bench;

import java.util.function.Supplier;

/** Time since its making, less the pauses. */
final class Stopwatch {
    private long start = System.nanoTime();

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Does work that is not to be timed. */
    <T> T pausedFor(Supplier<T> work) {
        long paused = System.nanoTime();
        T result = work.get();
        start += System.nanoTime() - paused;
        return result;
    }
}
