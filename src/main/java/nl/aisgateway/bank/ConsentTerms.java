package nl.aisgateway.bank;

import java.time.LocalDate;

/** What a consent allows. {@code validUntil} is its last day, in Amsterdam. */
public record ConsentTerms(boolean recurring, LocalDate validUntil, int frequencyPerDay) {}
