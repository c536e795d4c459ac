package nl.aisgateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import nl.aisgateway.support.Json;

/** Answers in the JSON that the ledger stores, so that a stored transaction and everything around it read alike. */
final class Replies {
    private Replies() {}

    static Response ok(Object body) {
        return json(Response.Status.OK, body).build();
    }

    static Response.ResponseBuilder json(Response.Status status, Object body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(Json.write(body).getBytes(UTF_8));
    }
}
