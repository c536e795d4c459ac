package nl.aisgateway.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** A brand of de Volksbank. Its code is the bank id in the API and the path segment at the bank. */
public enum Brand implements Coded {
    ASNBANK("ASN Bank"),
    REGIOBANK("RegioBank"),
    SNSBANK("SNS");

    /** The zone of the bank's days. */
    public static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");

    private final String displayName;

    Brand(String displayName) {
        this.displayName = displayName;
    }

    public String displayName() {
        return displayName;
    }

    public static LocalDate dayOf(Instant instant) {
        return LocalDate.ofInstant(instant, ZONE);
    }
}
