package nl.aisgateway.bank;

import java.time.Instant;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * What a call on a PSU's behalf needs.
 *
 * @param usableUntil an attempt after this moment is not sent, and fails as {@link BankFailure.Kind#TOKEN_EXPIRED}
 * @param requestIds hears the id of every request that is sent
 */
public record Credentials(String consentId, String accessToken, Instant usableUntil, Consumer<UUID> requestIds) {
    @Override
    public String toString() {
        return "Credentials[" + usableUntil + "]";
    }
}
