package nl.aisgateway.sandbox.bank;

/** What became of a reply, as far as the bank can tell. */
public enum ReplyFate {
    /** A stall or a trickle still holds it. */
    HELD,
    /** Written whole to an open connection. The caller may still have died before reading it. */
    SENT,
    /** A fault destroyed it. */
    DESTROYED,
    /** The caller hung up before it was written. */
    CONNECTION_CLOSED
}
