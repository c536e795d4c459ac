package nl.aisgateway.sandbox.bank;

import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All consents, oldest first. */
final class Consents {
    private final Map<String, Consent> byId = new LinkedHashMap<>();

    Consent create(Brand brand, Instant now, boolean recurring, LocalDate validUntil, int frequencyPerDay) {
        String id;
        do {
            id = brand.consentPrefix + ThreadLocalRandom.current().nextLong(1_000_000_000_000L, 10_000_000_000_000L);
        } while (byId.containsKey(id));
        Consent consent = new Consent(
                new Consent.Terms(id, brand, now, recurring, validUntil, frequencyPerDay, UUID.randomUUID()));
        byId.put(id, consent);
        return consent;
    }

    @Nullable
    Consent find(@Nullable String id) {
        return byId.get(id);
    }

    Consent consent(String id) {
        Consent consent = find(id);
        if (consent == null) {
            throw new NotFound("consent " + id);
        }
        return consent;
    }

    Stream<Consent> all() {
        return byId.values().stream();
    }
}
