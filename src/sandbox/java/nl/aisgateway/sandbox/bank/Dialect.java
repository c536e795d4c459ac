package nl.aisgateway.sandbox.bank;

/** The ways in which a brand can word its replies. */
public enum Dialect {
    /** As the bank's document has it, unsigned debits included. */
    DOCUMENTED,
    /** As version 1 was seen in production. */
    LIVE,
    /** Version 1.1: newest first, with opaque page keys. */
    V1_1;

    /** The path segment under which accounts, balances and transactions are served. */
    public String apiVersion() {
        return this == V1_1 ? "v1.1" : "v1";
    }
}
