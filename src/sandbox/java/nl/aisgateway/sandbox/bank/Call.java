package nl.aisgateway.sandbox.bank;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request that names one of the bank's operations.
 *
 * @param pathId the consent or account in the path, or empty
 * @param token the code or token that it presents, if the bank issued that
 * @param consent the consent that it names, if this brand has it
 */
record Call(
        HttpServerRequest request,
        Brand brand,
        Dialect dialect,
        Operation operation,
        String version,
        String pathId,
        Map<String, List<String>> query,
        Buffer body,
        Tokens.@Nullable Token token,
        @Nullable Consent consent,
        Receipt receipt) {

    private static final Pattern PATH =
            Pattern.compile("/psd2/(asnbank|regiobank|snsbank)/(v1|v1\\.1)/([a-z]+)(?:/([^/]+)(/[a-z]+)?)?");
    private static final String BEARER = "Bearer ";

    static Call read(Bank bank, HttpServerRequest request, Buffer body, Receipt receipt) {
        Matcher path = PATH.matcher(requireNonNullElse(request.path(), ""));
        if (!path.matches()) {
            throw Refusal.noSuchEndpoint();
        }
        Brand brand = Brand.of(path.group(1));
        String pathId = requireNonNullElse(path.group(4), "");
        String template = path.group(3) + (pathId.isEmpty() ? "" : "/{id}") + requireNonNullElse(path.group(5), "");
        Map<String, List<String>> query = parameters(request);
        Operation operation = operation(request.method().name(), template, first(query, "grant_type"));
        Tokens.Token token = switch (operation) {
            case REDEEM_CODE -> bank.tokens.read(Tokens.Kind.CODE, first(query, "code"));
            case REFRESH_TOKEN -> bank.tokens.read(Tokens.Kind.REFRESH, first(query, "refresh_token"));
            default -> bank.tokens.read(Tokens.Kind.ACCESS, bearer(request));
        };
        Consent consent = bank.consents.find(
                switch (operation) {
                    case CREATE_CONSENT -> null;
                    case AUTHORIZE -> first(query, "consentId");
                    case CONSENT_STATUS, GET_CONSENT, DELETE_CONSENT -> pathId;
                    case REDEEM_CODE, REFRESH_TOKEN -> token == null ? null : token.consentId();
                    case ACCOUNTS, BALANCES, TRANSACTIONS -> request.getHeader("Consent-ID");
                });
        return new Call(
                request,
                brand,
                bank.rules.dialect(brand),
                operation,
                path.group(2),
                pathId,
                query,
                body,
                token,
                consent != null && consent.terms.brand() == brand ? consent : null,
                receipt);
    }

    /** When the call arrived. Tokens are judged at this time, so that a stall expires none. */
    Instant at() {
        return receipt.at;
    }

    /** The parameter's value, or empty. */
    String parameter(String name) {
        return first(query, name);
    }

    boolean has(String parameter) {
        return query.containsKey(parameter);
    }

    /** The header's value, or empty. */
    String header(String name) {
        return requireNonNullElse(request.getHeader(name), "");
    }

    Consent knownConsent() {
        if (consent == null) {
            throw Refusal.of(401, "CONSENT_INVALID", "The mandate could not be found.")
                    .violating("unknown consent id");
        }
        return consent;
    }

    /** The token of a Bearer header, or empty. */
    static String bearer(HttpServerRequest request) {
        String header = requireNonNullElse(request.getHeader("Authorization"), "");
        return header.regionMatches(true, 0, BEARER, 0, BEARER.length()) ? header.substring(BEARER.length()) : "";
    }

    private static Operation operation(String method, String template, String grantType) {
        for (Operation operation : Operation.values()) {
            if (operation.method.equals(method) && operation.path.equals(template)) {
                return operation.issuesTokens() && grantType.equals("refresh_token")
                        ? Operation.REFRESH_TOKEN
                        : operation;
            }
        }
        throw Refusal.noSuchEndpoint();
    }

    private static Map<String, List<String>> parameters(HttpServerRequest request) {
        try {
            return new QueryStringDecoder(request.uri()).parameters();
        } catch (IllegalArgumentException e) {
            throw Refusal.badFormat("the query is not properly encoded");
        }
    }

    private static String first(Map<String, List<String>> query, String name) {
        return query.getOrDefault(name, List.of("")).get(0);
    }
}
