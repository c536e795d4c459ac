package nl.aisgateway.sandbox.bank;

import org.jspecify.annotations.Nullable;

/** An account as the control API shows it. Its id is the control API's own, and no {@code resourceId}. */
public record AccountInfo(String id, @Nullable String iban, String name, String product, AccountState state) {

    /** The id of a customer's account, counted from 0. */
    public static String idOf(Brand brand, String customerId, int index) {
        return brand.path() + "." + customerId + "." + index;
    }
}
