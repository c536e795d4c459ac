package nl.aisgateway.event;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

public enum EventType {
    CONNECTION_ACTIVATED,
    CONNECTION_EXPIRING,
    CONNECTION_NEEDS_RENEWAL,
    CONNECTION_RENEWED,
    CONNECTION_BLOCKED,
    CONNECTION_UNBLOCKED,
    CONNECTION_FAILED,
    CONNECTION_CLOSED,
    SYNC_COMPLETED,
    SYNC_FAILED;

    /** As apps see it: {@code connection.needs_renewal}. */
    @JsonValue
    public String code() {
        return name().toLowerCase(Locale.ROOT).replaceFirst("_", ".");
    }
}
