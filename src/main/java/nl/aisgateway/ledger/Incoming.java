package nl.aisgateway.ledger;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.UUID;
import nl.aisgateway.model.BankRow;
import nl.aisgateway.model.Entry;
import nl.aisgateway.support.Digests;
import nl.aisgateway.support.Json;
import org.jspecify.annotations.Nullable;

/** A readable row of a page, with what the ledger stores of it worked out. */
record Incoming(Entry entry, long journalOrder, String search, String document) {
    static Incoming of(BankRow.Booked row) {
        long order = row.position() == null ? 0 : row.position().order();
        return new Incoming(row.entry(), order, SearchText.of(row.entry()), Json.write(row.entry()));
    }

    @Nullable
    String reference() {
        return entry.source().entryReference();
    }

    LocalDate day() {
        return entry.bookingDate();
    }

    /**
     * What identifies a row that has no reference. It is a stored format, and takes only fields that every version of
     * the bank's API gives alike.
     */
    UUID content() {
        Entry.Counterparty party = entry.counterparty();
        boolean named = party != null && party.derived() == null;
        return Digests.key(Json.write(Arrays.asList(
                day(),
                entry.amount().stripTrailingZeros(),
                entry.currency(),
                party == null ? null : party.iban(),
                party != null && named ? party.name() : null,
                entry.description())));
    }

    @Override
    public String toString() {
        return "Incoming[" + day() + "]";
    }
}
