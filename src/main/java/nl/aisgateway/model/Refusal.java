package nl.aisgateway.model;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request that cannot be served. The message says what to do, and is safe to show and to log. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ErrorCode code;
    private final String detail;
    private final @Nullable Duration retryAfter;

    public Refusal(ErrorCode code, String detail) {
        this(code, detail, null);
    }

    public Refusal(ErrorCode code, String detail, @Nullable Duration retryAfter) {
        super(detail, null, false, false);
        this.code = code;
        this.detail = detail;
        this.retryAfter = retryAfter;
    }

    public static Refusal invalid(String detail) {
        return new Refusal(ErrorCode.INVALID_REQUEST, detail);
    }

    public static Refusal notFound(String what) {
        return new Refusal(ErrorCode.NOT_FOUND, "This PSU has no such " + what + ". Check both ids.");
    }

    public static boolean is(Throwable failure, ErrorCode code) {
        return failure instanceof Refusal refusal && refusal.code == code;
    }

    public ErrorCode code() {
        return code;
    }

    public String detail() {
        return detail;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }
}
