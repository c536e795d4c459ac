package nl.aisgateway.ledger;

/** The sync may no longer write: its connection has ended, or another sync has taken over the account. */
public final class LostHold extends RuntimeException {
    private static final long serialVersionUID = 1;

    public LostHold() {
        super("The sync no longer holds what it was writing to", null, false, false);
    }
}
