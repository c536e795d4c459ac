package nl.aisgateway.sandbox.bank;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The money of one account: a seeded history, made at first use, and the edits since. Only recipe and edits are saved. */
final class Ledger {
    static final int MAX_SEEDED_ROWS = 2_000_000;

    /** Above every seeded row's id and sequence number. */
    private static final int FIRST_ADDED = 20_000_000;

    private record Added(
            int id, long key, boolean referenced, LocalDate booked, long cents, Narrative.Given narrative) {
        Entry toEntry() {
            return new Entry(id, key, referenced, booked, cents, narrative, id);
        }
    }

    final @Nullable String iban;
    final List<String> holders = new ArrayList<>(1);
    private final History history;
    private final List<Added> added = new ArrayList<>();
    private final List<Integer> referenced = new ArrayList<>();
    private final List<Integer> removed = new ArrayList<>();
    private long offset;
    private transient @Nullable Journal journal;
    private transient Map<Dialect, RenderedRows> rendered = Map.of();

    @JsonCreator
    Ledger(@JsonProperty("iban") @Nullable String iban, @JsonProperty("history") History history) {
        this.iban = iban;
        this.history = history;
    }

    Journal journal() {
        if (journal == null) {
            journal = new Journal(history.generate());
            for (Added row : added) {
                journal.insert(row.toEntry());
            }
            referenced.forEach(journal::showReference);
            removed.forEach(journal::remove);
        }
        return journal;
    }

    Entry add(NewTransaction row, LocalDate today) {
        int id = FIRST_ADDED + added.size();
        long key = row.reference == null ? References.key(today, id) : References.parse(row.reference);
        long cents = cents(row.amount);
        LocalDate booked = requireNonNullElse(row.bookingDate, References.journalDate(key));
        if (booked.getYear() < 2000 || booked.isAfter(today)) {
            throw new IllegalArgumentException("bookingDate must lie between 2000 and the bank's today, " + today);
        }
        var party = new Narrative.Party(row.counterpartyName, row.counterpartyIban);
        var narrative = new Narrative.Given(
                cents < 0 ? EntryKind.TRANSFER_OUT : EntryKind.TRANSFER_IN, party, row.text, row.raw);
        Added addition = new Added(id, key, !row.withoutReference, booked, cents, narrative);
        edit().insert(addition.toEntry());
        added.add(addition);
        return addition.toEntry();
    }

    void remove(int id) {
        edit().remove(id);
        removed.add(id);
    }

    Entry giveReference(int id) {
        Entry entry = edit().showReference(id);
        referenced.add(id);
        return entry;
    }

    void offsetBalance(BigDecimal amount) {
        offset = cents(amount);
    }

    AccountSummary summary() {
        Journal rows = journal();
        return new AccountSummary(
                rows.entries().size(),
                euros(rows.sum()),
                euros(rows.opening),
                euros(offset),
                euros(rows.opening + rows.sum() + offset));
    }

    LocalDate lastChange() {
        List<Entry> entries = journal().entries();
        return entries.isEmpty()
                ? history.anchor()
                : References.journalDate(entries.get(entries.size() - 1).key());
    }

    /** Renders every row ahead of its use. The next edit undoes that. */
    void prerender(Dialect dialect) {
        if (!rendered.containsKey(dialect)) {
            rendered = new HashMap<>(rendered);
            rendered.put(dialect, RenderedRows.of(journal().entries(), entry -> RowJson.render(entry, dialect, iban)));
        }
    }

    byte[] rowJson(int position, Dialect dialect) {
        RenderedRows rows = rendered.get(dialect);
        return rows == null ? RowJson.render(journal().entries().get(position), dialect, iban) : rows.row(position);
    }

    private Journal edit() {
        rendered = Map.of();
        return journal();
    }

    private static BigDecimal euros(long cents) {
        return BigDecimal.valueOf(cents, 2);
    }

    private static long cents(BigDecimal amount) {
        if (amount.stripTrailingZeros().scale() > 2 || amount.precision() - amount.scale() > 14) {
            throw new IllegalArgumentException("amount must be in whole cents, with at most 14 digits of euros");
        }
        return amount.movePointRight(2).longValueExact();
    }
}
