package nl.aisgateway.sandbox.bank;

/** The control API was asked for something that the bank does not have. */
final class NotFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotFound(String what) {
        super("there is no " + what);
    }
}
