package nl.aisgateway.sandbox.bank;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Entry references, {@code YYYYMMDD-N}, packed into keys that sort as the journal does. */
final class References {
    private static final long SEQUENCES = 1_000_000_000_000L;
    private static final Pattern FORMAT = Pattern.compile("([2-9]\\d{7})-([1-9]\\d{0,11})");

    private References() {}

    static long key(LocalDate journalDate, long sequence) {
        return journalDate.toEpochDay() * SEQUENCES + sequence;
    }

    static LocalDate journalDate(long key) {
        return LocalDate.ofEpochDay(key / SEQUENCES);
    }

    static String format(long key) {
        return DateTimeFormatter.BASIC_ISO_DATE.format(journalDate(key)) + "-" + key % SEQUENCES;
    }

    static long parse(String reference) {
        Matcher parts = FORMAT.matcher(reference);
        if (!parts.matches()) {
            throw new IllegalArgumentException("a reference must be YYYYMMDD-N, with no leading zero in N");
        }
        try {
            return key(
                    LocalDate.parse(parts.group(1), DateTimeFormatter.BASIC_ISO_DATE), Long.parseLong(parts.group(2)));
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("a reference must start with a date that exists", e);
        }
    }
}
