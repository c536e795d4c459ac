package nl.aisgateway.sandbox.bank;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the bank has seen since its start or the last reset. Each list keeps its first 10,000 items.
 *
 * @param violations breaches of the bank's protocol
 * @param replays codes and refresh tokens that were presented again after being spent
 * @param expiredTokenUses calls that came with an expired access token
 * @param lateRefreshes refreshes that came after the access token had expired
 * @param overdueTokens valid consents whose newest access token is expired at this moment
 * @param lastClientSerial the serial number, in hex, of the client certificate seen last
 */
public record Counts(
        Map<Brand, Map<Operation, Long>> calls,
        List<Violation> violations,
        List<Replay> replays,
        long expiredTokenUses,
        long lateRefreshes,
        long overdueTokens,
        long trapHits,
        @Nullable String lastClientSerial) {

    /** A request that breaks the protocol. The brand and the operation are absent where it named none. */
    public record Violation(
            Instant at, @Nullable Brand brand, @Nullable Operation operation, String reason) {}

    /**
     * A code or refresh token that came again. The facts of its first use are known for a consent's last eight.
     *
     * @param firstConnectionClosedAt when the connection of the first use closed, if it had by then
     * @param firstReplyAt when the first reply met its fate: after a stall, that is later than {@code spentAt}
     * @param client the serial number of the client certificate that it came with
     */
    public record Replay(
            String consentId,
            Operation operation,
            Instant at,
            @Nullable String client,
            @Nullable Instant spentAt,
            @Nullable String firstClient,
            @Nullable ReplyFate firstReply,
            @Nullable Instant firstReplyAt,
            @Nullable Instant firstConnectionClosedAt) {}

    public long calls(Brand brand, Operation operation) {
        return calls.getOrDefault(brand, Map.of()).getOrDefault(operation, 0L);
    }

    public long calls(Operation operation) {
        return Stream.of(Brand.values())
                .mapToLong(brand -> calls(brand, operation))
                .sum();
    }

    public long totalCalls() {
        return Stream.of(Operation.values()).mapToLong(this::calls).sum();
    }
}
