package nl.aisgateway.sandbox.bank;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One row of a ledger.
 *
 * @param key its place in the journal, and its reference if it shows one: see {@link References}
 */
record Entry(int id, long key, boolean referenced, LocalDate booked, long cents, Narrative narrative, int salt) {

    @Nullable
    String reference() {
        return referenced ? References.format(key) : null;
    }

    @Nullable
    String text() {
        return narrative.text(booked, salt);
    }

    @Nullable
    String raw() {
        return narrative instanceof Narrative.Given given ? given.raw() : null;
    }

    LocalDate valueDate() {
        return narrative.kind() == EntryKind.INTEREST ? booked.minusDays(1) : booked;
    }

    BigDecimal amount() {
        return BigDecimal.valueOf(cents, 2);
    }

    TrueRow toTrueRow() {
        Narrative.Party party = narrative.party();
        return new TrueRow(
                id,
                reference(),
                booked,
                valueDate(),
                amount(),
                text(),
                party == null ? null : party.name(),
                party == null ? null : party.iban(),
                raw());
    }
}
