package nl.aisgateway.model;

/** Rows that a page or a sync read at the bank, and what that changed in the ledger. */
public record Tally(long read, long added, long modified, long removed) {
    public static final Tally NONE = new Tally(0, 0, 0, 0);

    public long changes() {
        return added + modified + removed;
    }

    public Tally plus(Tally more) {
        return new Tally(read + more.read, added + more.added, modified + more.modified, removed + more.removed);
    }
}
