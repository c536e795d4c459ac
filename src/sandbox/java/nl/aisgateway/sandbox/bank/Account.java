package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;

/** One customer's view of a ledger, which a joint holder shares. */
final class Account {
    final String id;
    final Brand brand;
    final String name;
    final String product;
    final String ledgerId;
    AccountState state = AccountState.OPEN;

    @JsonCreator
    Account(
            @JsonProperty("id") String id,
            @JsonProperty("brand") Brand brand,
            @JsonProperty("name") String name,
            @JsonProperty("product") String product,
            @JsonProperty("ledgerId") String ledgerId) {
        this.id = id;
        this.brand = brand;
        this.name = name;
        this.product = product;
        this.ledgerId = ledgerId;
    }
}
