package nl.aisgateway.bank;

import nl.aisgateway.model.Brand;

/** The bank behind each brand. */
@FunctionalInterface
public interface Banks {
    Bank of(Brand brand);
}
