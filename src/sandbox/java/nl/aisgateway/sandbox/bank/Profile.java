package nl.aisgateway.sandbox.bank;

/** The kind of history that an account is given. */
public enum Profile {
    HOUSEHOLD("Dagelijkse uitgaven", "Betaalrekening"),
    BUSINESS("Werkplaats", "Zakelijke rekening"),
    SAVINGS("", "Spaarrekening"),
    EMPTY("Nieuwe rekening", "Betaalrekening");

    final String accountName;
    final String product;

    Profile(String accountName, String product) {
        this.accountName = accountName;
        this.product = product;
    }
}
