package nl.aisgateway.sandbox.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import nl.aisgateway.sandbox.bank.TrueRow;
import org.junit.jupiter.api.Test;

class LedgerComparisonTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 14);
    private static final LocalDate AGED_OUT = DAY.minusYears(2);

    @Test
    void equalRowsInAnyOrderAndScaleDoNotDiffer() {
        assertThat(LedgerComparison.compare(
                        List.of(atBank(DAY, "-4.80"), atBank(DAY, "100")),
                        List.of(inLedger(DAY, "100.00"), inLedger(DAY, "-4.8")),
                        AGED_OUT))
                .isEmpty();
    }

    @Test
    void aCentIsADifference() {
        assertThat(LedgerComparison.compare(List.of(atBank(DAY, "-4.85")), List.of(inLedger(DAY, "-4.86")), AGED_OUT))
                .satisfiesExactly(
                        lost -> assertThat(lost).startsWith("the ledger lacks 1 of -4.85"),
                        extra -> assertThat(extra).startsWith("the ledger has 1 too many of -4.86"));
    }

    @Test
    void equalPaymentsAreCounted() {
        TrueRow payment = atBank(DAY, "-2.50");
        Api.Transaction stored = inLedger(DAY, "-2.50");
        assertThat(LedgerComparison.compare(List.of(payment, payment), List.of(stored), AGED_OUT))
                .hasSize(1);
        assertThat(LedgerComparison.compare(List.of(payment), List.of(stored, stored), AGED_OUT))
                .hasSize(1);
    }

    @Test
    void onlyRowsThatAgedOutMayBeAbsent() {
        List<TrueRow> rows = List.of(atBank(AGED_OUT, "1"), atBank(AGED_OUT.plusDays(1), "2"));
        assertThat(LedgerComparison.compare(rows, List.of(), AGED_OUT))
                .singleElement()
                .asString()
                .contains("of 2 booked");
    }

    private static TrueRow atBank(LocalDate day, String amount) {
        return new TrueRow(0, null, day, day, new BigDecimal(amount), null, null, null, null);
    }

    private static Api.Transaction inLedger(LocalDate day, String amount) {
        var source = new Api.Source(null, amount, null, null, null);
        return new Api.Transaction(
                "t", "a", day, day, new BigDecimal(amount), "EUR", "other", null, null, null, null, null, null, source);
    }
}
