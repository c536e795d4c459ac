package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;

/** Creates, shows and deletes consents. */
final class ConsentEndpoints {
    private static final List<String> SERVICES = List.of("accounts", "balances", "transactions");

    private final Bank bank;
    private final Access access;

    ConsentEndpoints(Bank bank, Access access) {
        this.bank = bank;
        this.access = access;
    }

    Reply create(Call call) {
        JsonNode asked = parse(call.body());
        for (String service : SERVICES) {
            JsonNode accounts = asked.path("access").path(service);
            require(accounts.isArray() && accounts.isEmpty(), "access." + service + " must be an empty array");
        }
        JsonNode recurring = asked.path("recurringIndicator");
        JsonNode frequency = asked.path("frequencyPerDay");
        require(recurring.isBoolean(), "recurringIndicator must be a boolean");
        require(frequency.isInt() && frequency.intValue() >= 1, "frequencyPerDay must be a positive number");
        require(recurring.booleanValue() || frequency.intValue() == 1, "frequencyPerDay must be 1 for one-off access");
        require(
                !asked.path("combinedServiceIndicator").asBoolean(true)
                        && asked.path("combinedServiceIndicator").isBoolean(),
                "combinedServiceIndicator must be false");
        LocalDate validUntil =
                Dates.parse("validUntil", asked.path("validUntil").asText());
        LocalDate today = bank.clock.today();
        require(!validUntil.isBefore(today), "validUntil is in the past");

        LocalDate granted = Collections.min(List.of(validUntil, today.plusDays(bank.rules.maxConsentDays)));
        Consent consent = bank.consents.create(
                call.brand(),
                bank.clock.now(),
                recurring.booleanValue(),
                granted,
                Math.min(frequency.intValue(), bank.rules.maxFrequencyPerDay));
        String base = bank.apiOrigin + "/psd2/" + call.brand().path() + "/v1";
        ObjectNode reply = Json.object().put("consentStatus", "received").put("consentId", consent.terms.id());
        reply.putObject("_links").putObject("scaOAuth").put("href", base + "/authorize");
        return Reply.json(201, reply)
                .with("Location", base + "/consents/" + consent.terms.id())
                .with("ASPSP-SCA-Approach", "REDIRECT");
    }

    Reply status(Call call) {
        return Reply.json(200, withStatus(call, call.knownConsent()));
    }

    Reply get(Call call) {
        Consent consent = access.authenticated(call);
        ObjectNode reply = withStatus(call, consent);
        ArrayNode accounts = reply.arrayNode();
        for (String accountId : consent.accountIds) {
            String iban = bank.customers.ledger(bank.customers.account(accountId)).iban;
            if (iban != null) {
                accounts.addObject().put("iban", iban);
            }
        }
        ObjectNode granted = reply.putObject("access");
        SERVICES.forEach(service -> granted.set(service, accounts));
        reply.put("recurringIndicator", consent.terms.recurring())
                .put("validUntil", consent.terms.validUntil().toString())
                .put(
                        "lastActionDate",
                        LocalDate.ofInstant(consent.changedAt, BankClock.ZONE).toString());
        int frequency = consent.terms.frequencyPerDay();
        return Reply.json(
                200,
                call.dialect() == Dialect.V1_1
                        ? reply.put("frequencyPerDay", frequency)
                        : reply.put("frequencyPerDay", Integer.toString(frequency)));
    }

    Reply delete(Call call) {
        access.valid(call).change(ConsentStatus.TERMINATED_BY_TPP, bank.clock.now());
        return Reply.empty(204);
    }

    private ObjectNode withStatus(Call call, Consent consent) {
        return Json.object()
                .put("consentStatus", consent.status(bank.clock.now()).wording(call.dialect()));
    }

    private static JsonNode parse(Buffer body) {
        try {
            return Json.MAPPER.readTree(body.getBytes());
        } catch (IOException e) {
            throw Refusal.badFormat("the body is not JSON");
        }
    }

    private static void require(boolean holds, String reason) {
        if (!holds) {
            throw Refusal.badFormat(reason);
        }
    }
}
