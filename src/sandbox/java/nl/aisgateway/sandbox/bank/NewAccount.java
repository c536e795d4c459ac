package nl.aisgateway.sandbox.bank;

import org.jspecify.annotations.Nullable;

/** An account of a {@link NewCustomer}. */
public final class NewAccount {
    Profile profile = Profile.HOUSEHOLD;

    @Nullable
    Integer rows;

    @Nullable
    String iban;

    @Nullable
    String name;

    boolean withoutIban;

    private NewAccount() {}

    public static NewAccount of(Profile profile) {
        NewAccount account = new NewAccount();
        account.profile = profile;
        return account;
    }

    /** A household account with exactly this many rows. */
    public static NewAccount withRows(int rows) {
        return of(Profile.HOUSEHOLD).rows(rows);
    }

    /** Exactly this many rows, spread over two years. */
    public NewAccount rows(int count) {
        rows = count;
        return this;
    }

    /** If the bank already has this IBAN, at any brand, the two accounts share their rows and balance. */
    public NewAccount iban(String value) {
        iban = value;
        return this;
    }

    public NewAccount withoutIban() {
        withoutIban = true;
        return this;
    }

    public NewAccount name(String value) {
        name = value;
        return this;
    }
}
