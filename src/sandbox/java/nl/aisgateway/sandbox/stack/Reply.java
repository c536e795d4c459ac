package nl.aisgateway.sandbox.stack;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;
import java.util.Arrays;
import java.util.Optional;

/** An HTTP response, whatever its status. */
public record Reply(int status, HttpHeaders headers, String body) {
    /** The gateway answered with a status that the caller did not expect. */
    public static final class Unexpected extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Reply reply;

        Unexpected(Reply reply) {
            super("The gateway answered " + reply.status() + (reply.status() >= 400 ? ": " + reply.body() : ""));
            this.reply = reply;
        }

        public Reply reply() {
            return reply;
        }
    }

    public Optional<String> header(String name) {
        return headers.firstValue(name);
    }

    /** This reply if it has one of the statuses; otherwise throws {@link Unexpected}. */
    public Reply expect(int... statuses) {
        if (Arrays.stream(statuses).noneMatch(expected -> expected == status)) {
            throw new Unexpected(this);
        }
        return this;
    }

    public JsonNode json() {
        return as(JsonNode.class);
    }

    public Api.Problem problem() {
        return as(Api.Problem.class);
    }

    public <T> T as(Class<T> type) {
        return type.cast(read(Http.JSON.constructType(type)));
    }

    @SuppressWarnings("unchecked")
    public <T> Api.Page<T> asPageOf(Class<T> item) {
        return (Api.Page<T>) read(Http.JSON.getTypeFactory().constructParametricType(Api.Page.class, item));
    }

    private Object read(JavaType type) {
        try {
            return Http.JSON.readValue(body, type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The body of a " + status + " is no " + type.toCanonical(), e);
        }
    }
}
