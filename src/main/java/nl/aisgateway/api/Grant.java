package nl.aisgateway.api;

import java.util.Set;

/** A client that has proved who it is, and what its credential allows. */
record Grant(Client client, Set<Scope> scopes) {}
