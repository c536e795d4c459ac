package nl.aisgateway.model;

import org.jspecify.annotations.Nullable;

/** What became of one row of a bank's page. */
public sealed interface BankRow {
    /** A row for the ledger. It has no position if its reference does not tell one. */
    record Booked(Entry entry, @Nullable JournalPosition position) implements BankRow {}

    /**
     * A row to keep aside.
     *
     * @param raw the row's JSON, with any NUL escaped
     * @param reason names the field and the fault, but no value
     */
    record Unreadable(String raw, String reason, @Nullable String entryReference) implements BankRow {
        @Override
        public String toString() {
            return "Unreadable[" + reason + "]";
        }
    }
}
