package nl.aisgateway.sandbox.faults;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A disruption as it happened.
 *
 * @param replica the certificate serial of the replica that was killed or frozen
 * @param shortfall what should have been seen and was not, if anything
 */
record Outage(
        Disruption kind,
        @Nullable String replica,
        Instant from,
        Instant until,
        @Nullable String shortfall) {
    /** A request that was written just before the end may reach the bank's books this much later. */
    private static final Duration IN_TRANSIT = Duration.ofSeconds(1);

    /** Whether a reply of this moment was caught: it came during the outage, or there was no time left to store it. */
    boolean caught(Instant at) {
        return !at.isBefore(from.minus(Replica.STORE_TIMEOUT)) && !at.isAfter(until.plus(IN_TRANSIT));
    }

    boolean struck(Disruption what, @Nullable String client, @Nullable Instant at) {
        return kind == what && client != null && client.equals(replica) && at != null && caught(at);
    }
}
