package nl.aisgateway.journey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import nl.aisgateway.sandbox.bank.BankSettings;
import nl.aisgateway.sandbox.bank.Brand;
import nl.aisgateway.sandbox.bank.ConsentStatus;
import nl.aisgateway.sandbox.bank.CustomerInfo;
import nl.aisgateway.sandbox.bank.Fault;
import nl.aisgateway.sandbox.bank.NewAccount;
import nl.aisgateway.sandbox.bank.NewTransaction;
import nl.aisgateway.sandbox.bank.Operation;
import nl.aisgateway.sandbox.stack.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
class RenewalTest extends Journey {
    @ParameterizedTest
    @EnumSource
    void aRenewalKeepsEveryIdFillsTheGapAndKeepsHistoryPastTwoYears(Brand brand) {
        CustomerInfo customer = customer(brand, NewAccount.withRows(200));
        String id = psu.link(customer).id();
        List<Api.Transaction> before = psu.transactions();
        String accountId = psu.accounts().get(0).id();
        bank.revoke(consent().id());
        psu.sync(id);
        for (int month = 0; month < 4; month++) {
            pass(Duration.ofDays(30));
            bank.addTransaction(customer.accountId(0), NewTransaction.of("-5.00", "In het gat"));
        }

        Api.Connection renewed = psu.renew(id, psu.id());

        assertThat(renewed)
                .extracting(Api.Connection::id, Api.Connection::status, Api.Connection::validUntil)
                .containsExactly(id, "active", bank.today().plusDays(89));
        assertThat(psu.accounts())
                .extracting(Api.Account::id, Api.Account::status)
                .containsExactly(tuple(accountId, "active"));
        assertThat(psu.transactions()).hasSize(204).containsAll(before);
        assertThat(before.get(199).bookingDate()).isBefore(bank.today().minusYears(2));
    }

    @Test
    void theOldConsentServesUntilTheNewIsConfirmedAndIsThenDeleted() {
        String id = psu.link(customer(Brand.SNSBANK)).id();
        String old = consent().id();
        Api.Connection begun = psu.beginRenewal(id);
        Api.Return returned = psu.approve(begun, psu.id());

        assertThat(begun.renewal().status()).isEqualTo("pending");
        assertThat(psu.sync(id).sync().state()).isEqualTo("idle");
        assertThat(bank.consent(old).status()).isEqualTo(ConsentStatus.VALID);
        assertThat(psu.confirm(returned).renewal().status()).isEqualTo("completed");

        soon().until(() -> bank.consent(old).status() == ConsentStatus.TERMINATED_BY_TPP);
        assertThat(psu.awaitSync(id).sync().state()).isEqualTo("idle");
        assertThat(connectionEvents()).containsExactly("connection.activated", "connection.renewed");
    }

    @Test
    void aRenewalDuringASyncTakesItsPlace() {
        CustomerInfo customer = customer(Brand.SNSBANK, NewAccount.withRows(300));
        bank.configure(new BankSettings().pageSizeCap(50));
        int stall = bank.inject(
                Fault.stallAfter().on(Operation.TRANSACTIONS).after(2).times(1));
        String id = psu.beginLink(customer).id();
        soon().until(() -> bank.fault(stall).held() == 1);

        psu.renew(id, psu.id());
        bank.release(stall);

        assertThat(stack.differences(psu, customer)).isEmpty();
        assertThat(psu.audit()).extracting(Api.Access::outcome).containsExactly("completed", "interrupted");
    }

    @Test
    void aCancelledRenewalLeavesTheOldConsentWorking() {
        String id = psu.link(customer(Brand.SNSBANK)).id();

        psu.cancel(psu.beginRenewal(id));

        Api.Connection synced = psu.sync(id);
        assertThat(synced.renewal()).isEqualTo(new Api.Renewal("failed", "rejected_by_psu"));
        assertThat(synced)
                .extracting(
                        Api.Connection::status, connection -> connection.sync().state())
                .containsExactly("active", "idle");
    }

    @Test
    void aConsentOnOtherAccountsIsRefusedAndDeleted() {
        CustomerInfo customer = customer(Brand.SNSBANK, NewAccount.withRows(5), NewAccount.withRows(7));
        String id = psu.link(customer, customer.accountId(0)).id();
        Api.Return returned = psu.approve(psu.beginRenewal(id), psu.id(), customer.accountId(1));

        assertProblem(confirm(id, returned.ticket()), 409, "account_mismatch");

        soon().until(() -> consent().status() == ConsentStatus.TERMINATED_BY_TPP);
        assertThat(psu.sync(id).sync().state()).isEqualTo("idle");
        assertThat(psu.transactions()).hasSize(5);
    }

    @Test
    void anAccountLeftOutKeepsItsHistoryAndSaysThatItIsDisconnected() {
        CustomerInfo customer = customer(
                Brand.SNSBANK,
                NewAccount.withRows(5).name("Blijft"),
                NewAccount.withRows(7).name("Valt af"));
        String id = psu.link(customer).id();

        psu.renew(id, psu.id(), customer.accountId(0));

        assertThat(psu.accounts())
                .extracting(Api.Account::name, Api.Account::status)
                .containsExactlyInAnyOrder(tuple("Blijft", "active"), tuple("Valt af", "disconnected"));
        assertThat(psu.transactions()).hasSize(12);
    }

    @Test
    void theSameIbanAgainOrThroughAnotherBrandDoublesNothing() {
        CustomerInfo sns = customer(Brand.SNSBANK);
        CustomerInfo asn = customer(
                Brand.ASNBANK, NewAccount.withRows(0).iban(sns.accounts().get(0).iban()));
        psu.link(sns);
        List<String> ids = psu.transactions().stream().map(Api.Transaction::id).toList();

        psu.link(sns);
        psu.link(asn);

        assertThat(psu.accounts())
                .singleElement()
                .satisfies(account -> assertThat(account.connectionIds()).hasSize(3));
        assertThat(psu.transactions()).extracting(Api.Transaction::id).isEqualTo(ids);
    }

    @Test
    void anAccountWithoutAnIbanIsSynced() {
        String id = psu.link(customer(Brand.ASNBANK, NewAccount.withRows(9).withoutIban()))
                .id();

        psu.sync(id);

        assertThat(psu.accounts()).singleElement().extracting(Api.Account::iban).isNull();
        assertThat(psu.transactions()).hasSize(9);
        assertThat(psu.renew(id, psu.id()).status()).isEqualTo("active");
    }
}
