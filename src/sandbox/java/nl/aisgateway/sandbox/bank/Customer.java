package nl.aisgateway.sandbox.bank;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;

/** A person or business at one brand. */
final class Customer {
    final String id;
    final Brand brand;
    final String name;
    final List<String> accountIds = new ArrayList<>(1);
    boolean blocked;

    @JsonCreator
    Customer(@JsonProperty("id") String id, @JsonProperty("brand") Brand brand, @JsonProperty("name") String name) {
        this.id = id;
        this.brand = brand;
        this.name = name;
    }
}
