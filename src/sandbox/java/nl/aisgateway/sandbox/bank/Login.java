package nl.aisgateway.sandbox.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The customer's side of a consent: the authorize redirect, the login page and the way back. */
final class Login {
    static final String PATH = "/login";

    private static final int CUSTOMERS_OFFERED = 100;

    private record Session(Consent consent, String state, String redirectUri) {}

    private final Bank bank;
    private final Map<String, Session> sessions = new HashMap<>();

    Login(Bank bank) {
        this.bank = bank;
    }

    Reply authorize(Call call) {
        expect(call, "response_type", "code");
        expect(call, "scope", "AIS");
        expect(call, "client_id", Rules.CLIENT_ID);
        Consent consent = call.knownConsent();
        ConsentStatus status = consent.status(bank.clock.now());
        if (status != ConsentStatus.RECEIVED) {
            throw status == ConsentStatus.EXPIRED
                    ? Refusal.of(401, "CONSENT_EXPIRED", "The expiration date of the mandate has been expired.")
                    : Refusal.of(401, "CONSENT_INVALID", "The mandate has an invalid status.");
        }
        String id = UUID.randomUUID().toString();
        sessions.put(id, new Session(consent, call.parameter("state"), call.parameter("redirect_uri")));
        return Reply.redirect(bank.browserOrigin + PATH + "?sessionID=" + id);
    }

    Reply serve(HttpServerRequest request, Buffer body) {
        boolean posted = request.method().equals(HttpMethod.POST);
        try {
            Map<String, List<String>> form =
                    new QueryStringDecoder(posted ? "?" + body.toString(UTF_8) : request.uri()).parameters();
            String sessionId = field(form, "sessionID");
            Session session = sessions.get(sessionId);
            if (session == null) {
                throw new IllegalArgumentException("this login is over: start again from the app");
            }
            if (!posted) {
                return page(sessionId, session.consent(), field(form, "customer"));
            }
            Reply back = decide(session, form);
            sessions.remove(sessionId);
            bank.unsaved = true;
            return back;
        } catch (IllegalArgumentException | NotFound e) {
            return Reply.html(400, LoginPage.problem(String.valueOf(e.getMessage())));
        }
    }

    private Reply page(String sessionId, Consent consent, String customerId) {
        Brand brand = consent.terms.brand();
        List<Customer> offered = bank.customers
                .all()
                .filter(customer -> customer.brand == brand)
                .limit(CUSTOMERS_OFFERED)
                .toList();
        if (offered.isEmpty()) {
            throw new NotFound("customer at " + brand.path());
        }
        Customer chosen = customerId.isEmpty() ? offered.get(0) : bank.customers.customer(brand, customerId);
        return Reply.html(200, LoginPage.render(sessionId, consent.terms, offered, bank.customers.describe(chosen)));
    }

    private Reply decide(Session session, Map<String, List<String>> form) {
        Consent consent = session.consent();
        Brand brand = consent.terms.brand();
        String decision = field(form, "decision");
        if (!decision.equals("approve") && !decision.equals("cancel")) {
            throw new IllegalArgumentException("the decision must be approve or cancel");
        }
        boolean waiting = consent.status(bank.clock.now()) == ConsentStatus.RECEIVED;
        if (waiting && decision.equals("approve")) {
            Customer customer = bank.customers.customer(brand, field(form, "customer"));
            return back(
                    session, "code=" + bank.approve(consent, customer, form.getOrDefault("account", List.of())) + "&");
        }
        if (waiting) {
            consent.change(ConsentStatus.REJECTED, bank.clock.now());
        }
        // What the bank sends on failure is not known, so no two dialects agree.
        return back(
                session,
                switch (bank.rules.dialect(brand)) {
                    case DOCUMENTED -> "error=access_denied&";
                    case LIVE -> "";
                    case V1_1 -> "error=not_completed&";
                });
    }

    private static Reply back(Session session, String outcome) {
        String uri = session.redirectUri();
        return Reply.redirect(
                uri + (uri.contains("?") ? "&" : "?") + outcome + "state=" + URLEncoder.encode(session.state(), UTF_8));
    }

    private static void expect(Call call, String parameter, String value) {
        if (!call.parameter(parameter).equals(value)) {
            throw Refusal.badFormat(parameter + " must be " + value);
        }
    }

    private static String field(Map<String, List<String>> form, String name) {
        return form.getOrDefault(name, List.of("")).get(0);
    }
}
