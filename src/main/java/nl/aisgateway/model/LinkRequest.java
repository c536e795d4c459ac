package nl.aisgateway.model;

import java.net.URI;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What an app asks for when it links a bank. Null terms take their defaults. */
public record LinkRequest(
        Brand bank,
        URI returnUrl,
        boolean recurring,
        @Nullable Integer frequencyPerDay,
        @Nullable LocalDate validUntil,
        @Nullable String idempotencyKey) {}
