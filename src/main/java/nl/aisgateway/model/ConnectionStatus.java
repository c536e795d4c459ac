package nl.aisgateway.model;

public enum ConnectionStatus implements Coded {
    PENDING,
    ACTIVE,
    BLOCKED,
    NEEDS_RENEWAL,
    FAILED,
    CLOSED;

    /** Whether the connection has a consent that is worth keeping alive. */
    public boolean isLive() {
        return this == ACTIVE || this == BLOCKED;
    }

    /** Whether nothing can bring the connection back. */
    public boolean isFinal() {
        return this == FAILED || this == CLOSED;
    }
}
