/** Accounts, balances, transactions and the feed of their changes, in PostgreSQL. */
package nl.aisgateway.ledger;
