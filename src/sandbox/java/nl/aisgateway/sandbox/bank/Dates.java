package nl.aisgateway.sandbox.bank;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;

/** Reads the dates in a caller's request. */
final class Dates {
    private static final int LENGTH = "YYYY-MM-DD".length();

    private Dates() {}

    static LocalDate parse(String field, String text) {
        Refusal refusal = Refusal.badFormat(field + " must be a date as YYYY-MM-DD");
        if (text.length() != LENGTH) {
            throw refusal;
        }
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw refusal;
        }
    }
}
