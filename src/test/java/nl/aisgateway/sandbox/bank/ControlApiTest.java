package nl.aisgateway.sandbox.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlApiTest extends BankFixture {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /customers                    | {"id":"a"}                                             | 400 | brand
            /customers                    | {"id":"a b","brand":"snsbank"}                         | 400 | id must be
            /customers                    | {"id":"demo","brand":"snsbank"}                        | 400 | exists
            /customers                    | {"id":"a","brand":"snsbank","accounts":[{"rows":-1}]}  | 400 | rows must be
            /customers                    | {"id":"a","brand":"snsbank","accounts":[{"iban":"X"}]} | 400 | iban must be
            /customers                    | {"id":"a","brand":"snsbank","accounts":[null]}         | 400 | accounts
            /customers                    | {                                                      | 400 | not JSON
            /accounts/snsbank.demo.0/rows | {"amount":"0.001"}                                     | 400 | whole cents
            /accounts/snsbank.demo.0/rows | {"amont":"1"}                                          | 400 | amont
            /accounts/snsbank.demo.9/rows | {}                                                     | 404 | no account
            /settings                     | {"tokenSeconds":0}                                     | 400 | tokenSeconds
            /clock                        | {"by":"-PT1H"}                                         | 400 | forward
            /faults                       | {"kind":null}                                          | 400 | kind
            /faults                       | {"kind":"status","probability":2}                      | 400 | probability
            """)
    void badInputIsAnsweredWithItsCause(String path, String body, int status, String cause) {
        var answer = post(path, body).send();
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.text("error")).contains(cause);
    }

    @Test
    void plainJsonIsEnough() {
        String account = post(
                        "/customers", "{\"id\":\"ann\",\"brand\":\"snsbank\",\"accounts\":[{\"profile\":\"empty\"}]}")
                .send()
                .json()
                .at("/accounts/0/id")
                .asText();
        var row = post("/accounts/" + account + "/rows", "{\"amount\":\"-4.50\",\"text\":\"Koffie\"}")
                .send();
        assertThat(row.json().get("amount").textValue()).isEqualTo("-4.50");
        assertThat(control.summary("snsbank.ann.0").balance()).isEqualTo("-4.50");
    }

    @Test
    void webPagesAndOtherAddressesAreRefused() {
        assertThat(post("/customers/snsbank/demo/block", "")
                        .header("Origin", "http://localhost")
                        .send()
                        .status())
                .isEqualTo(403);
        assertThatThrownBy(() -> control.cancel(bank.controlUrl() + "/clock")).hasMessageContaining("browser port");
    }

    @Test
    void manyCustomersComeInOneCall() {
        control.createCustomers(NewCustomer.of(LIVE, "many", NewAccount.withRows(2)), 500);
        assertThat(control.rows(AccountInfo.idOf(LIVE, "many-499", 0)))
                .hasSize(2)
                .isNotEqualTo(control.rows(AccountInfo.idOf(LIVE, "many-0", 0)));
    }

    @Test
    void settingsChangeARunningBank() {
        control.configure(new BankSettings()
                .dialect(DOCUMENTED, Dialect.V1_1)
                .redirectUri("http://localhost:1/back")
                .tokenLifetime(Duration.ofSeconds(90))
                .pageSizeCap(2)
                .recordSecrets(true));
        assertThat(bank.gatewaySettings())
                .containsEntry("AIS_BANK_ASNBANK_API_VERSION", "v1.1")
                .containsEntry("AIS_BANK_ASNBANK_AMOUNTS", "signed");
        RawClient updated = new RawClient(control);
        var grant = updated.link(customer(DOCUMENTED, NewAccount.withRows(5)));

        assertThat(updated.walk(grant, "limit=2000")).hasSize(3);
        assertThat(client.refresh(grant).send().status())
                .as("the old redirect URI")
                .isEqualTo(400);
        assertThat(updated.refresh(grant).send().text("expires_in")).isEqualTo("90");
        assertThat(control.secrets())
                .contains(grant.accessToken(), grant.refreshToken(), updated.setting("CLIENT_SECRET"));
    }

    private static RawClient.Request post(String path, String body) {
        return client.to("POST", bank.controlUrl() + path).body(body);
    }
}
