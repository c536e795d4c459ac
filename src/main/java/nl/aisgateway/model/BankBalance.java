package nl.aisgateway.model;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A balance as the bank gives it, with at least the currency's minor digits. */
public record BankBalance(
        BigDecimal amount, String type, @Nullable Instant changedAt) {}
