package nl.aisgateway.event;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * One attempt to bring an event to a receiver.
 *
 * @param attempt counts from 1
 */
record Delivery(long seq, Event event, Instant queuedAt, int attempt) {
    static final Duration PATIENCE = Duration.ofHours(24);
    static final Duration LONGEST_WAIT = Duration.ofHours(1);

    /**
     * When to try again, now that this attempt has failed: never, once an attempt has failed a day after the event.
     * The wait doubles, and is cut by up to a fifth so that a receiver that comes back is not stampeded.
     *
     * @param jitter from 0 to 1
     */
    Optional<Instant> retryAt(Instant now, Duration firstWait, double jitter) {
        if (!now.isBefore(queuedAt.plus(PATIENCE))) {
            return Optional.empty();
        }
        double millis = Math.min(firstWait.toMillis() * Math.pow(2, attempt - 1), (double) LONGEST_WAIT.toMillis());
        return Optional.of(now.plusMillis(Math.round(millis * (1 - jitter / 5))));
    }
}
