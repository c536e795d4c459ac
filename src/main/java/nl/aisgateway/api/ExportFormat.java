package nl.aisgateway.api;

import nl.aisgateway.ledger.TransactionJson;

/** A text form in which transactions are streamed, a line each. */
interface ExportFormat {
    String contentType();

    String fileName();

    /** What stands before the first transaction. */
    String head();

    String line(TransactionJson transaction);
}
