package nl.aisgateway.sandbox.bank;

import java.math.BigDecimal;

/** An account's totals: the balance is the opening plus the sum plus the offset. */
public record AccountSummary(int count, BigDecimal sum, BigDecimal opening, BigDecimal offset, BigDecimal balance) {}
