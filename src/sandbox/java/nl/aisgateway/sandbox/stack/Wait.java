package nl.aisgateway.sandbox.stack;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Bounded waiting on a condition. */
public final class Wait {
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 200;

    private Wait() {}

    /** Returns once {@code condition} holds; after {@code limit}, fails with the text of {@code failure}. */
    public static void until(Duration limit, BooleanSupplier condition, Supplier<String> failure) {
        long deadline = System.nanoTime() + limit.toNanos();
        long pause = FIRST_PAUSE_MILLIS;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("After " + limit.toSeconds() + " s: " + failure.get());
            }
            try {
                Thread.sleep(pause);
            } catch (InterruptedException e) {
                throw interrupted(e);
            }
            pause = Math.min(pause * 3 / 2, LONGEST_PAUSE_MILLIS);
        }
    }

    /** The first value read that {@code wanted} accepts; a failure shows the last one. */
    static <T> T forValue(Duration limit, Supplier<T> read, Predicate<T> wanted, String what) {
        var last = new Object() {
            T value = read.get();
        };
        if (!wanted.test(last.value)) {
            BooleanSupplier readAgain = () -> {
                last.value = read.get();
                return wanted.test(last.value);
            };
            until(limit, readAgain, () -> "still waiting for " + what + ": " + last.value);
        }
        return last.value;
    }

    static IllegalStateException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("Interrupted", cause);
    }
}
