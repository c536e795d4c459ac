package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One consent and its tokens. The code is generation 0, and each token pair is the next. */
final class Consent {
    /** The time allowed to approve, to redeem the code, and to make the first data call. */
    static final Duration STEP_TIME = Duration.ofMinutes(10);

    private static final int SPENDS_KEPT = 8;
    private static final int READS_KEPT = 10_000;

    /** What the bank granted. The accounts' resource ids count up from {@code firstResourceId}. */
    record Terms(
            String id,
            Brand brand,
            Instant createdAt,
            boolean recurring,
            LocalDate validUntil,
            int frequencyPerDay,
            UUID firstResourceId) {}

    /** An account list, and the last page of an account if that is the latest call since. */
    private record Reading(Receipt list, @Nullable Receipt lastPage) {
        ConsentInfo.Read describe() {
            return new ConsentInfo.Read(
                    list.at,
                    list.fate,
                    lastPage != null && lastPage.fate == ReplyFate.SENT ? lastPage.fateSince : null);
        }
    }

    final Terms terms;
    private ConsentStatus status = ConsentStatus.RECEIVED;
    Instant changedAt;

    @Nullable
    String customerId;

    List<String> accountIds = List.of();
    boolean read;
    boolean missedFirstRead;
    int generation;
    int oldestLiveAccessToken;
    boolean refreshTokenDead;
    Instant accessExpiresAt = Instant.MAX;
    final transient Map<Operation, Integer> calls = new EnumMap<>(Operation.class);
    private final transient List<Receipt> spends = new ArrayList<>();
    private final transient List<Reading> accountListReads = new ArrayList<>();

    @JsonCreator
    Consent(@JsonProperty("terms") Terms terms) {
        this.terms = terms;
        this.changedAt = terms.createdAt();
    }

    /** The status, once the clocks have had their say. */
    ConsentStatus status(Instant now) {
        boolean stepOverdue = now.isAfter(changedAt.plus(STEP_TIME));
        if (status == ConsentStatus.RECEIVED && stepOverdue) {
            change(ConsentStatus.EXPIRED, now);
        } else if (status == ConsentStatus.VALID) {
            missedFirstRead = !read && stepOverdue;
            if (missedFirstRead || LocalDate.ofInstant(now, BankClock.ZONE).isAfter(terms.validUntil())) {
                change(ConsentStatus.EXPIRED, now);
            }
        }
        return status;
    }

    void change(ConsentStatus next, Instant now) {
        status = next;
        changedAt = now;
    }

    String resourceId(int index) {
        UUID first = terms.firstResourceId();
        return new UUID(first.getMostSignificantBits(), first.getLeastSignificantBits() + index).toString();
    }

    @Nullable
    String accountOf(UUID resourceId) {
        UUID first = terms.firstResourceId();
        long index = resourceId.getLeastSignificantBits() - first.getLeastSignificantBits();
        boolean ours = resourceId.getMostSignificantBits() == first.getMostSignificantBits();
        return ours && index >= 0 && index < accountIds.size() ? accountIds.get((int) index) : null;
    }

    /** Spends the current code or refresh token on the next pair. */
    void spend(Receipt receipt, Instant accessExpiry) {
        keep(spends, receipt, SPENDS_KEPT);
        generation++;
        accessExpiresAt = accessExpiry;
    }

    @Nullable
    Receipt spendOf(int spentGeneration) {
        int index = spends.size() - (generation - spentGeneration);
        return index >= 0 && index < spends.size() ? spends.get(index) : null;
    }

    void noteAccountListRead(Receipt receipt) {
        keep(accountListReads, new Reading(receipt, null), READS_KEPT);
    }

    void noteLastPage(@Nullable Receipt page) {
        int latest = accountListReads.size() - 1;
        if (latest >= 0) {
            accountListReads.set(
                    latest, new Reading(accountListReads.get(latest).list(), page));
        }
    }

    void resetCounts() {
        calls.clear();
        accountListReads.clear();
    }

    ConsentInfo describe(Instant now) {
        Receipt last = spendOf(generation - 1);
        List<ConsentInfo.Read> reads =
                accountListReads.stream().map(Reading::describe).toList();
        return new ConsentInfo(
                terms.id(),
                terms.brand(),
                customerId,
                status(now),
                terms.recurring(),
                terms.validUntil(),
                terms.frequencyPerDay(),
                generation,
                last == null ? null : last.fate,
                last == null ? null : last.fateSince,
                last == null ? null : last.line.clientSerial,
                Map.copyOf(calls),
                reads);
    }

    private static <T> void keep(List<T> receipts, T receipt, int most) {
        if (receipts.size() == most) {
            receipts.remove(0);
        }
        receipts.add(receipt);
    }
}
