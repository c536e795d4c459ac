package nl.aisgateway.api;

import nl.aisgateway.ledger.TransactionJson;

/** Each transaction's JSON on a line of its own. */
final class NdjsonFormat implements ExportFormat {
    static final String TYPE = "application/x-ndjson";

    @Override
    public String contentType() {
        return TYPE;
    }

    @Override
    public String fileName() {
        return "transactions.ndjson";
    }

    @Override
    public String head() {
        return "";
    }

    @Override
    public String line(TransactionJson transaction) {
        return transaction.json() + "\n";
    }
}
