package nl.aisgateway.model;

/** The stable codes of the API's problems. */
public enum ErrorCode implements Coded {
    INVALID_REQUEST(400),
    INVALID_TICKET(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    CONNECTION_NOT_ACTIVE(409),
    ACCOUNT_MISMATCH(409),
    IDEMPOTENCY_CONFLICT(409),
    LINK_EXPIRED(410),
    CURSOR_EXPIRED(410),
    TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),
    QUOTA_EXCEEDED(429),
    RATE_LIMITED(429),
    INTERNAL_ERROR(500),
    BANK_ERROR(502),
    BANK_UNAVAILABLE(503),
    STORE_UNAVAILABLE(503),
    ISSUER_UNAVAILABLE(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }
}
