package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bank's no. It is a violation too when a caller that keeps to the protocol could never get it. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private enum Shape {
        MESSAGES,
        OAUTH,
        EMPTY
    }

    private final Shape shape;
    private final int status;
    private final String code;
    private final String text;
    final @Nullable String violation;

    private Refusal(Shape shape, int status, String code, String text, @Nullable String violation) {
        super(code, null, false, false);
        this.shape = shape;
        this.status = status;
        this.code = code;
        this.text = text;
        this.violation = violation;
    }

    static Refusal of(int status, String code, String text) {
        return new Refusal(Shape.MESSAGES, status, code, text, null);
    }

    static Refusal oauth(int status, String error, String description) {
        return new Refusal(Shape.OAUTH, status, error, description, null);
    }

    static Refusal empty(int status) {
        return new Refusal(Shape.EMPTY, status, "", "", null);
    }

    static Refusal badFormat(String reason) {
        return of(400, "FORMAT_ERROR", "The input is not valid: " + reason + ".")
                .violating(reason);
    }

    static Refusal noSuchEndpoint() {
        return empty(404).violating("no such endpoint");
    }

    static Refusal periodInvalid() {
        return of(400, "PERIOD_INVALID", "The requested time period is out of bounds.");
    }

    Refusal violating(String reason) {
        return new Refusal(shape, status, code, text, reason);
    }

    Reply reply(Dialect dialect) {
        return switch (shape) {
            case EMPTY -> Reply.empty(status);
            case OAUTH -> Reply.json(status, Json.object().put("error", code).put("error_description", text));
            case MESSAGES -> Reply.json(status, messages(dialect));
        };
    }

    private Object messages(Dialect dialect) {
        ObjectNode message =
                Json.object().put("category", "ERROR").put("code", code).put("text", text);
        return switch (dialect) {
            case DOCUMENTED -> Map.of("tppMessages", List.of(message));
            case LIVE -> List.of(message);
            case V1_1 -> message;
        };
    }
}
