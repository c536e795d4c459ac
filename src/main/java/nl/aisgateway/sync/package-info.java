/** When to sync, and the walk from the bank's pages into the ledger. */
package nl.aisgateway.sync;
