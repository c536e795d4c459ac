package nl.aisgateway.sandbox.bank;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A transaction as the bank knows it, before a dialect words it. Money out is negative. If {@code raw} is set, that is
 * served in place of all the rest.
 */
public record TrueRow(
        int id,
        @Nullable String reference,
        LocalDate bookingDate,
        LocalDate valueDate,
        BigDecimal amount,
        @Nullable String text,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban,
        @Nullable String raw) {}
