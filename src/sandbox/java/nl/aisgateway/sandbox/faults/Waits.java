package nl.aisgateway.sandbox.faults;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import nl.aisgateway.sandbox.stack.Reply;

/** Bounded waits whose end is a finding and no error. */
final class Waits {
    /** For anything that should come within seconds, on a machine that may be busy. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration POLL = Duration.ofMillis(100);

    private Waits() {}

    /** Whether the condition came true in time. */
    static boolean within(Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            pause(POLL);
        }
        return true;
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        }
    }

    /** Repeats a call that is answered with 503, as an app would. */
    static <T> T despiteOutage(Supplier<T> call) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                return call.get();
            } catch (Reply.Unexpected refusal) {
                if (refusal.reply().status() != 503 || System.nanoTime() - deadline > 0) {
                    throw refusal;
                }
                pause(POLL);
            }
        }
    }
}
