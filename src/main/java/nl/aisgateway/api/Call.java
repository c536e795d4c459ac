package nl.aisgateway.api;

import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.RoutingContext;
import java.util.regex.Pattern;
import nl.aisgateway.model.Caller;
import nl.aisgateway.model.ErrorCode;
import nl.aisgateway.model.Psu;
import nl.aisgateway.model.Refusal;

/** A request whose client may use its route. It is the only way to a {@link Psu}, so no route can leave its tenant. */
record Call(Client client, String requestId, Query query) {
    private static final String GRANT = Grant.class.getName();
    private static final Pattern PSU_ID = Pattern.compile("[A-Za-z0-9_.~:@|+=-]{1,128}");

    static void attach(RoutingContext http, Grant grant) {
        http.put(GRANT, grant);
    }

    /** Refuses a client without the scope, and any query parameter but those named. */
    static Call of(RoutingContext http, Scope scope, String... parameters) {
        Grant grant = requireNonNull(http.get(GRANT));
        if (!grant.scopes().contains(scope)) {
            throw new Refusal(
                    ErrorCode.FORBIDDEN,
                    "This request needs the scope " + scope.code() + ". Use a key or token that has it.");
        }
        return new Call(
                grant.client(),
                Entrance.requestId(http),
                Query.of(http.request().uri()).only(parameters));
    }

    Psu psu(String psuId) {
        if (!PSU_ID.matcher(psuId).matches()) {
            throw Refusal.invalid("psuId must be 1 to 128 of letters, digits and -_.~:@|+=");
        }
        return new Psu(client.tenant(), psuId);
    }

    Caller caller() {
        return new Caller(client.name(), requestId);
    }
}
