package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The small bodies that the control API and its client exchange. */
final class ControlMessages {
    private ControlMessages() {}

    record Advance(@JsonProperty(required = true) Duration by) {}

    record Time(Instant now, LocalDate today) {}

    record Amount(@JsonProperty(required = true) BigDecimal amount) {}

    record StateChange(@JsonProperty(required = true) AccountState state) {}

    record Approval(@JsonProperty(required = true) String customerId) {}

    record Code(String code) {
        @Override
        public String toString() {
            return "Code";
        }
    }

    /** Without a customer the authorization is cancelled; without accounts all are approved. */
    record Authorization(
            @JsonProperty(required = true) String url,
            @Nullable String customerId,
            @Nullable List<String> accountIds) {}

    record Callback(URI callbackUrl) {}

    record CertificateOrder(@JsonProperty(required = true) Instant notAfter, boolean foreign) {}

    record Problem(String error) {}
}
