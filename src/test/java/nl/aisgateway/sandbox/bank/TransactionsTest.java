package nl.aisgateway.sandbox.bank;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransactionsTest extends BankFixture {

    @ParameterizedTest
    @EnumSource(Brand.class)
    void aWalkGivesExactlyTheTrueRows(Brand brand) {
        CustomerInfo customer = customer(brand, NewAccount.withRows(1250));
        var grant = client.link(customer);
        List<TrueRow> truth = new ArrayList<>(control.rows(customer.accountId(0)));
        if (brand == NEWER) {
            Collections.reverse(truth);
        }
        List<JsonNode> served = client.rows(
                grant, "limit=500&dateFrom=" + control.today().minusYears(2).plusDays(1));

        assertThat(served).hasSize(1250);
        assertThat(served.stream()
                        .map(row -> row.get("entryReference").asText() + " "
                                + row.at("/transactionAmount/amount").asText())
                        .toList())
                .isEqualTo(truth.stream()
                        .map(row -> row.reference() + " "
                                + (brand == DOCUMENTED ? row.amount().abs() : row.amount()))
                        .toList());
        BigDecimal sum = truth.stream().map(TrueRow::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(balance(grant))
                .isEqualTo(control.summary(customer.accountId(0)).opening().add(sum));

        control.prerender(customer.accountId(0));
        assertThat(client.rows(grant, "limit=700")).isEqualTo(served);
        control.addTransaction(customer.accountId(0), NewTransaction.of("1.00", "Later"));
        assertThat(client.page(grant, "limit=2000").json().at("/transactions/booked"))
                .hasSize(1251);
        assertThat(client.page(grant, "").json().at("/transactions/booked")).hasSize(1000);
        assertThat(violations()).isEmpty();
    }

    @Test
    void eachDialectHasItsOwnLinksAndLastPage() {
        List<JsonNode> documented = client.walk(linked(DOCUMENTED), "limit=3");
        assertThat(documented).hasSize(2);
        assertThat(next(documented.get(0))).startsWith("/psd/v1/accounts/").contains("pageDirection=next");

        List<JsonNode> live = client.walk(linked(LIVE), "limit=3&dateTo=" + control.today());
        assertThat(next(live.get(1))).startsWith("/psd2/regiobank/v1/accounts/").doesNotContain("date");
        assertThat(live.get(2)).hasToString("{\"account\":null,\"transactions\":{\"booked\":[],\"_links\":null}}");

        List<JsonNode> newer = client.walk(linked(NEWER), "limit=3");
        assertThat(newer).hasSize(2);
        assertThat(next(newer.get(0))).startsWith("/v1.1/accounts/").contains("nextPageKey=");

        var empty = client.link(customer(DOCUMENTED, NewAccount.of(Profile.EMPTY)));
        assertThat(client.page(empty, "").json().has("transactions")).isFalse();
    }

    @Test
    void previousLeadsBackToThePageBefore() {
        var grant = linked(DOCUMENTED);
        List<JsonNode> pages = client.walk(grant, "limit=2");
        String query = URI.create(
                        pages.get(2).at("/transactions/_links/previous/href").asText())
                .getQuery();
        JsonNode back = client.data(grant, client.account(grant) + "/transactions?" + query)
                .send()
                .json();
        assertThat(back.at("/transactions/booked")).isEqualTo(pages.get(1).at("/transactions/booked"));
    }

    @Test
    void eachDialectWordsRowsInItsOwnWay() {
        assertThat(allRows(DOCUMENTED, Profile.BUSINESS))
                .containsPattern("\"bookingDate\":\"\\d{8}\"")
                .containsPattern("\"bookingDate\":\"\\d{4}-")
                .contains("\"bankTransactionCode\":\"0001\"", "\"ProprietaryBank", "\"proprietaryBank", "\"iban\":\"\"")
                .doesNotContain("\"amount\":\"-");
        assertThat(allRows(LIVE, Profile.HOUSEHOLD))
                .contains(
                        "\"amount\":\"-",
                        "\"amount\":\"0.00\"",
                        "NOTPROVIDED",
                        "NOT_PROVIDED",
                        ":\" \"",
                        "\"bankTransactionCode\":8977",
                        "Zoë")
                .containsPattern(
                        "BAKKER KRUIMELHOF {5}>HARDERWIJ\\d\\d\\.\\d\\d\\.\\d{4} \\d\\dU\\d\\d KV00\\d \\w+ +MCC:5462")
                .contains("BAKKER KRUIMELHOF >HARDERWIJ");
        assertThat(allRows(NEWER, Profile.HOUSEHOLD))
                .contains("\"bban\"", "referenceIssuer", "ultimateCreditor", "returnInformationCode");
        assertThat(allRows(NEWER, Profile.BUSINESS))
                .contains("\"bankTransactionCode\":1,", "batchNumberOfTransactions", "ultimateDebtor");
    }

    @ParameterizedTest
    @EnumSource(Brand.class)
    void aBackdatedRowIsFoundByReferenceAndByItsBookingDate(Brand brand) {
        CustomerInfo customer = customer(brand, NewAccount.withRows(40));
        var grant = client.link(customer);
        List<TrueRow> before = control.rows(customer.accountId(0));
        LocalDate day = before.get(10).bookingDate();
        TrueRow late = control.addTransaction(
                customer.accountId(0), NewTransaction.of("-12.34", "Nagekomen").bookedOn(day));

        assertThat(late.reference()).startsWith(DateTimeFormatter.BASIC_ISO_DATE.format(control.today()));
        assertThat(references(client.rows(
                        grant, "limit=1&entryReferenceFrom=" + before.get(38).reference())))
                .containsExactlyInAnyOrder(before.get(39).reference(), late.reference());
        assertThat(client.page(grant, "dateFrom=" + day + "&dateTo=" + day)
                        .json()
                        .findValuesAsText("entryReference"))
                .containsExactlyInAnyOrder(before.get(10).reference(), late.reference());
    }

    @Test
    void historyEndsAtTwoYears() {
        LocalDate edge = control.today().minusYears(2);
        CustomerInfo customer = customer(LIVE, NewAccount.of(Profile.EMPTY));
        control.addTransaction(
                customer.accountId(0), NewTransaction.of("1.00", "Te oud").bookedOn(edge.minusDays(1)));
        var grant = client.link(customer);
        assertThat(client.page(grant, "dateFrom=" + edge.minusDays(1)).outcome())
                .isEqualTo("400 PERIOD_INVALID");
        assertThat(client.rows(grant, "")).isEmpty();
    }

    @Test
    void rowsCanBeOddDoubledUnreferencedAndRemoved() {
        CustomerInfo customer = customer(NEWER, NewAccount.withRows(2));
        String account = customer.accountId(0);
        var grant = client.link(customer);
        TrueRow first = control.rows(account).get(0);
        String odd = "\0 \"€\" 🥐";
        TrueRow bare =
                control.addTransaction(account, NewTransaction.of("2.50", odd).withoutReference());
        control.addTransaction(account, NewTransaction.of("-9.99", "Tweede").reference(first.reference()));
        control.addTransaction(account, NewTransaction.raw("{\"odd\":[1]}"));

        List<JsonNode> rows = client.rows(grant, "limit=1");
        assertThat(rows.get(0)).hasToString("{\"odd\":[1]}");
        assertThat(rows.get(1).get("remittanceInformationUnstructured").asText())
                .isEqualTo(odd);
        assertThat(rows.get(1).has("entryReference")).isFalse();
        assertThat(references(rows.subList(3, 5))).containsExactly(first.reference(), first.reference());

        BigDecimal before = balance(grant);
        String given = control.giveReference(account, bare.id()).reference();
        control.removeRow(account, first.id());
        control.offsetBalance(account, new BigDecimal("-20"));
        assertThat(references(client.rows(grant, ""))).hasSize(4).contains(given);
        assertThat(balance(grant)).isEqualTo(before.subtract(first.amount()).subtract(new BigDecimal("20")));
    }

    @Test
    void aGivenIbanSharesItsRowsAndAnIbanIsOptional() {
        CustomerInfo first = control.createCustomer(
                NewCustomer.of(LIVE, "one", NewAccount.withRows(3)).name("A. Een"));
        NewAccount joint =
                NewAccount.of(Profile.HOUSEHOLD).iban(first.accounts().get(0).iban());
        CustomerInfo second = control.createCustomer(
                NewCustomer.of(NEWER, "two", joint, NewAccount.withRows(1).withoutIban())
                        .name("B. Twee"));
        control.addTransaction(first.accountId(0), NewTransaction.of("5.00", "Samen"));

        assertThat(control.rows(second.accountId(0))).hasSize(4).isEqualTo(control.rows(first.accountId(0)));
        JsonNode accounts = client.accounts(client.link(second)).json().get("accounts");
        assertThat(accounts.at("/0/ownerName").asText()).isEqualTo("A. Een CJ B. Twee");
        assertThat(accounts.at("/0/customerBic").asText()).isEqualTo("SNSBNL2A");
        assertThat(accounts.get(1).has("iban")).isFalse();
    }

    private static String allRows(Brand brand, Profile profile) {
        return client.page(client.link(customer(brand, NewAccount.of(profile))), "limit=2000")
                .body();
    }

    private static BigDecimal balance(RawClient.Grant grant) {
        return new BigDecimal(
                client.data(grant, client.account(grant) + "/balances").send().text("amount"));
    }

    private static String next(JsonNode page) {
        return page.at("/transactions/_links/next/href").asText();
    }

    private static List<String> references(List<JsonNode> rows) {
        return rows.stream().map(row -> row.path("entryReference").asText()).toList();
    }
}
