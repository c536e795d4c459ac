package nl.aisgateway.model;

/** Rows that a page or a sync read at the bank, and what that changed in the ledger. */
public record Tally(long read, long added, long modified, long removed) {
    public static final Tally NONE = new Tally(0, 0, 0, 0);
}
