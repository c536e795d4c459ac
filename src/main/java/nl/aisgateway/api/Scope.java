package nl.aisgateway.api;

import nl.aisgateway.model.Coded;

/** What a client may do. No scope includes another. */
enum Scope implements Coded {
    READ,
    WRITE,
    ADMIN
}
