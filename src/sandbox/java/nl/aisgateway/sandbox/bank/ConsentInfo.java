package nl.aisgateway.sandbox.bank;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A consent and what was done with it. Times are on the bank's clock.
 *
 * @param pairsIssued token pairs issued, the first one included
 * @param lastTokenReply what became of the reply that held the newest pair
 * @param calls the calls that named this consent, refused ones included
 * @param accountListReads the account lists that the bank produced, oldest first
 */
public record ConsentInfo(
        String id,
        Brand brand,
        @Nullable String customerId,
        ConsentStatus status,
        boolean recurring,
        LocalDate validUntil,
        int frequencyPerDay,
        int pairsIssued,
        @Nullable ReplyFate lastTokenReply,
        Map<Operation, Integer> calls,
        List<Read> accountListReads) {

    /** One read of the account list. */
    public record Read(Instant at, ReplyFate reply) {}

    public int calls(Operation operation) {
        return calls.getOrDefault(operation, 0);
    }
}
