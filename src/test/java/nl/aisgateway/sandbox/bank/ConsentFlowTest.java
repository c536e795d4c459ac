package nl.aisgateway.sandbox.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConsentFlowTest extends BankFixture {
    private static final Duration OVER_TEN_MINUTES = Duration.ofSeconds(601);

    @ParameterizedTest
    @EnumSource(Brand.class)
    void aConsentGoesFromCreationToDeletion(Brand brand) {
        var created = client.createConsent(brand).send();
        String id = created.text("consentId");
        assertThat(created.status()).isEqualTo(201);
        assertThat(created.header("Location")).endsWith("/v1/consents/" + id);
        assertThat(created.header("ASPSP-SCA-Approach")).isEqualTo("REDIRECT");
        assertThat(client.status(brand, id)).isEqualTo("received");

        URI callback = control.browser().approve(client.authorizeUrl(brand, id), SandboxBank.DEMO_CUSTOMER);
        assertThat(callback.toString()).startsWith(client.setting("REDIRECT_URI") + "?code=");
        assertThat(callback).hasParameter("state", "a/b");
        var tokens = client.redeem(brand, code(callback)).send();
        assertThat(tokens.text("expires_in")).isEqualTo("600");
        assertThat(tokens.text("token_type")).isEqualTo(brand == DOCUMENTED ? "Bearer" : "bearer");

        var grant = client.grant(brand, id, tokens);
        JsonNode consent = client.consent("GET", grant).send().json();
        assertThat(consent.at("/access/balances/0/iban").asText())
                .isEqualTo(control.customer(brand, "demo").accounts().get(0).iban());
        assertThat(consent.get("frequencyPerDay").toString()).isEqualTo(brand == NEWER ? "4" : "\"4\"");
        assertThat(client.consent("DELETE", grant).send().status()).isEqualTo(204);
        assertThat(client.status(brand, id)).isEqualTo(brand == LIVE ? "terminatedByTPP" : "terminatedByTpp");
        assertThat(client.accounts(grant).outcome()).endsWith("CONSENT_INVALID");
        assertThat(violations()).isEmpty();
        assertThat(control.counts().calls(brand, Operation.CONSENT_STATUS)).isEqualTo(2);
        assertThat(control.consent(id).calls(Operation.AUTHORIZE)).isEqualTo(1);
    }

    @Test
    void theCustomerChoosesAccountsOrCancels() {
        CustomerInfo customer = customer(LIVE, NewAccount.withRows(1), NewAccount.of(Profile.SAVINGS));
        String id = client.newConsent(LIVE);
        assertThatThrownBy(() -> control.approve(client.authorizeUrl(LIVE, id), customer.id(), "regiobank.demo.0"))
                .hasMessageContaining("own accounts");
        URI callback = control.approve(client.authorizeUrl(LIVE, id), customer.id(), customer.accountId(1));
        var grant = client.grant(LIVE, id, client.redeem(LIVE, code(callback)).send());
        assertThat(client.accounts(grant).json().findValuesAsText("iban"))
                .containsExactly(customer.accounts().get(1).iban());

        String cancelled = client.newConsent(LIVE);
        assertThat(control.cancel(client.authorizeUrl(LIVE, cancelled)))
                .hasNoParameter("code")
                .hasParameter("state", "a/b");
        assertThat(client.status(LIVE, cancelled)).isEqualTo("rejected");
    }

    @Test
    void namesStayTextOnTheLoginPage() {
        control.createCustomer(
                NewCustomer.of(LIVE, "odd", NewAccount.withRows(1).name("<i>pot"))
                        .name("<b>\"Odd\""));
        String login = client.to("GET", client.authorizeUrl(LIVE, client.newConsent(LIVE)))
                .send()
                .header("Location");
        assertThat(client.to("GET", login + "&customer=odd").send().body())
                .contains("&lt;b&gt;&quot;Odd&quot;", "&lt;i&gt;pot")
                .doesNotContain("<b>", "<i>");
    }

    @ParameterizedTest
    @CsvSource({"ASNBANK,400 invalid_grant", "REGIOBANK,400 unsupported_grant_type", "SNSBANK,400 invalid_request"})
    void codesAndRefreshTokensWorkOnce(Brand brand, String dead) {
        String id = client.newConsent(brand);
        String code = control.approveConsent(id, "demo");
        var first = client.grant(brand, id, client.redeem(brand, code).send());
        var second = client.refreshed(first);

        assertThat(client.redeem(brand, code).send().outcome()).isEqualTo(dead);
        assertThat(client.refresh(first).send().outcome()).isEqualTo(dead);
        assertThat(client.accounts(first).status()).as("the old access token").isEqualTo(200);
        assertThat(control.counts().replays())
                .extracting(replay -> replay.operation() + " " + replay.firstReply())
                .containsExactly("REDEEM_CODE SENT", "REFRESH_TOKEN SENT");

        control.killRefreshToken(id);
        assertThat(client.refresh(second).send().outcome()).isEqualTo(dead);
        assertThat(client.status(brand, id)).isEqualTo("valid");
        assertThat(violations()).isEmpty();
    }

    @Test
    void approvalCodeAndFirstReadEachHaveTenMinutes() {
        String unapproved = client.newConsent(DOCUMENTED);
        String code = control.approveConsent(client.newConsent(DOCUMENTED), "demo");
        var unread = linked(DOCUMENTED);
        var unreadLive = linked(LIVE);
        control.advanceClock(Duration.ofMinutes(5));
        unread = client.refreshed(unread);
        unreadLive = client.refreshed(unreadLive);
        assertThat(client.status(DOCUMENTED, unapproved)).isEqualTo("received");

        control.advanceClock(Duration.ofSeconds(301));
        assertThat(client.status(DOCUMENTED, unapproved)).isEqualTo("expired");
        assertThatThrownBy(() -> control.approve(client.authorizeUrl(DOCUMENTED, unapproved), "demo"))
                .hasMessageContaining("CONSENT_EXPIRED");
        assertThat(client.redeem(DOCUMENTED, code).send().outcome()).isEqualTo("400 invalid_grant");
        assertThat(client.accounts(unread).outcome()).isEqualTo("401 CONSENT_EXPIRED");
        assertThat(client.accounts(unreadLive).outcome()).isEqualTo("400 CONSENT_FAILED");
    }

    @ParameterizedTest
    @CsvSource({"ASNBANK,401 INVALID_JWT_TOKEN", "REGIOBANK,401", "SNSBANK,403"})
    void anExpiredAccessTokenIsRefusedAndCounted(Brand brand, String refusal) {
        var grant = linked(brand);
        assertThat(client.accounts(grant).status()).isEqualTo(200);
        control.advanceClock(OVER_TEN_MINUTES);
        assertThat(client.accounts(grant).outcome()).isEqualTo(refusal);
        long overdue = control.counts().overdueTokens();

        var fresh = client.refreshed(grant);
        assertThat(client.accounts(fresh).status()).isEqualTo(200);
        control.expireAccessTokens(grant.consentId());
        assertThat(client.accounts(fresh).outcome()).isEqualTo(refusal);
        assertThat(control.counts().expiredTokenUses()).isEqualTo(2);
        assertThat(control.counts().lateRefreshes()).isEqualTo(1);
        assertThat(control.counts().overdueTokens()).isEqualTo(overdue - 1);
        assertThat(control.consent(grant.consentId()).accountListReads()).hasSize(2);
    }

    @Test
    void theGrantCanBeLessThanAskedAndRunsOut() {
        control.configure(new BankSettings().maxConsentDays(30).maxFrequencyPerDay(2));
        var grant = linked(DOCUMENTED);
        control.configure(new BankSettings().maxConsentDays(180).maxFrequencyPerDay(4));
        var consent = client.consent("GET", grant).send();
        assertThat(consent.text("validUntil"))
                .isEqualTo(control.today().plusDays(30).toString());
        assertThat(consent.text("frequencyPerDay")).isEqualTo("2");
        assertThat(client.accounts(grant).status()).isEqualTo(200);

        control.advanceClock(Duration.ofDays(29));
        grant = client.refreshed(grant);
        control.advanceClock(Duration.ofDays(3));
        assertThat(client.status(DOCUMENTED, grant.consentId())).isEqualTo("expired");
        assertThat(client.refresh(grant).send().status()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({"ASNBANK,/tppMessages/0/code", "REGIOBANK,/0/code", "SNSBANK,/code"})
    void blocksAndRevocationsComeInTheDialectsShape(Brand brand, String code) {
        CustomerInfo customer = customer(brand, NewAccount.withRows(1), NewAccount.withRows(1));
        var grant = client.link(customer);
        String balances = client.account(grant) + "/balances";

        control.block(brand, customer.id());
        assertThat(client.accounts(grant).json().at(code).asText()).isEqualTo("SERVICE_BLOCKED");
        control.unblock(brand, customer.id());
        control.setAccountState(customer.accountId(0), AccountState.BLOCKED);
        assertThat(client.data(grant, balances).send().outcome()).isEqualTo("403 SERVICE_BLOCKED");
        control.setAccountState(customer.accountId(0), AccountState.REMOVED);
        assertThat(client.data(grant, balances).send().outcome()).isEqualTo("403 RESOURCE_UNKNOWN");
        assertThat(client.accounts(grant).json().get("accounts")).hasSize(1);

        control.revoke(grant.consentId());
        assertThat(client.accounts(grant).outcome()).isEqualTo("401 CONSENT_INVALID");
        assertThat(client.status(brand, grant.consentId())).isEqualTo("revokedByPsu");
        assertThat(violations()).isEmpty();
    }

    private static String code(URI callback) {
        return callback.getQuery().replaceAll("^code=|&.*", "");
    }
}
