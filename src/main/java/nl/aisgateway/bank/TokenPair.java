package nl.aisgateway.bank;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The reply to a token call. Without a refresh token, the one that was presented stays in use. */
public record TokenPair(String accessToken, @Nullable String refreshToken, Duration lifetime) {
    @Override
    public String toString() {
        return "TokenPair[" + lifetime + "]";
    }
}
