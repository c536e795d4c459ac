/** Connections to a bank: the link flow, consent states, tokens and quota, kept in both stores. */
package nl.aisgateway.connection;
