package nl.aisgateway.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One booked row, normalised. Its JSON is both what the ledger stores and what the API serves, so fields are only ever
 * added. No text holds a NUL or half a surrogate pair, and absent values are null, never blank.
 *
 * @param amount negative for money out, with at least the currency's minor digits
 */
public record Entry(
        LocalDate bookingDate,
        @Nullable LocalDate valueDate,
        BigDecimal amount,
        String currency,
        TransactionType type,
        @Nullable Counterparty counterparty,
        @Nullable String description,
        @Nullable String reference,
        @Nullable Card card,
        @Nullable Sepa sepa,
        Source source) {

    /** The other party. {@code derived} is true when its name was read from a card text, and otherwise absent. */
    public record Counterparty(
            @Nullable String name,
            @Nullable String iban,
            @Nullable String bban,
            @Nullable Boolean derived) {}

    /** Where and when a card was used. The time is the terminal's, as {@code 2026-03-14T08:15} */
    public record Card(
            @Nullable String city,
            String localTime,
            @Nullable String mcc) {}

    public record Sepa(
            @Nullable String endToEndId,
            @Nullable String mandateId,
            @Nullable String creditorId,
            @Nullable String purposeCode,
            @Nullable String returnCode,
            @Nullable String referenceIssuer,
            @Nullable String ultimateCreditor,
            @Nullable String ultimateDebtor,
            @Nullable Boolean batch,
            @Nullable Integer batchSize,
            @Nullable String paymentInformationId,
            @Nullable String instructionId,
            @Nullable String transactionId) {}

    /** What the bank sent. */
    public record Source(
            @Nullable String entryReference,
            String amount,
            @Nullable String code,
            @Nullable String proprietaryCode,
            @Nullable String remittance) {}

    @Override
    public String toString() {
        return "Entry[" + bookingDate + "]";
    }
}
