package nl.aisgateway.sandbox.bank;

/** How one account answers, whatever its consent says. */
public enum AccountState {
    OPEN,
    /** Listed, but its balance and transactions get {@code SERVICE_BLOCKED}. */
    BLOCKED,
    /** Listed, but its balance and transactions get {@code RESOURCE_UNKNOWN}. */
    UNKNOWN,
    /** Not listed, and its balance and transactions get {@code RESOURCE_UNKNOWN}. */
    REMOVED
}
