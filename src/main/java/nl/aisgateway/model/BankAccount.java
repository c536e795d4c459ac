package nl.aisgateway.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An account as the bank lists it. The {@code resourceId} holds for one consent only. */
public record BankAccount(
        String resourceId,
        @Nullable String iban,
        String currency,
        @Nullable String bic,
        @Nullable String name,
        @Nullable String product,
        List<String> owners) {

    /** What makes two listings the same account, whatever their consent or brand. */
    public String identity() {
        return (iban == null ? "resource:" + resourceId : "iban:" + iban) + ":" + currency;
    }

    @Override
    public String toString() {
        return "BankAccount[" + currency + "]";
    }
}
