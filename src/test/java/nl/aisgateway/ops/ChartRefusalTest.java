package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartRefusalTest {
    @Test
    void namesEveryMissingValueAtOnce() {
        assertThatThrownBy(Chart.withoutValues()::render)
                .hasMessageContainingAll(
                        "image.repository is required",
                        "bank.url is required",
                        "bank.clientId is required",
                        "bank.clientSecret.name is required",
                        "bank.redirectUri is required",
                        "bank.certificate.name is required",
                        "database.url is required",
                        "database.user is required",
                        "database.password.name is required",
                        "redis.urls is required",
                        "encryptionKeys.name is required",
                        "clients is required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            database: {ca: {name: ""}}                          | sslMode verify-full needs database.ca.name
            database: {sslMode: require}                        | database.ca is not used with sslMode require
            redis: {urls: ["redis://a:1", "redis://b:1"]}       | redis.mode single takes one URL
            redis: {urls: ["redis://a:1", "rediss://b:1"]}      | redis.urls mixes redis:// and rediss://
            redis: {ca: {name: ca}}                             | redis.ca is not used without TLS
            oidc: {audience: ais}                               | oidc.issuer and oidc.audience go together
            clients: {other: {scopes: [read]}}                  | clients.other needs keySha256 or oidcClientId
            clients: {budget: {oidcClientId: app}}              | clients.budget.oidcClientId needs oidc.issuer
            shutdown: {timeoutSeconds: 20}                      | must exceed AIS_BANK_TIMEOUT (20s)
            settings: {AIS_BANK_TIMEOUT: 40s}                   | must exceed AIS_BANK_TIMEOUT (40s)
            ingress: {enabled: true}                            | ingressFrom must select your ingress controller
            autoscaling: {enabled: true, minReplicas: 9}        | minReplicas is above autoscaling.maxReplicas
            extraEnv: [{name: AIS_DATABASE_PASSWORD, value: x}] | extraEnv cannot set AIS_DATABASE_PASSWORD
            {ingress: {enabled: true}, bank: {redirectUri: "https://a.example/back"}} | publishes /callback only
            {serviceMonitor: {enabled: true}, networkPolicy: {metricsFrom: []}}       | must select your Prometheus
            {autoscaling: {enabled: true}, resources: {requests: {cpu: null}}}        | needs resources.requests.cpu
            """)
    void refusesContradictions(String values, String message) {
        assertThatThrownBy(Chart.minimal().with(values)::render).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicaCount: 3                                | replicaCount
            bank: {url: "http://bank.example.com/psd2"}    | bank.url
            bank: {clientSecret: in-the-open}              | bank.clientSecret
            bank: {brands: {otherbank: {clientId: x}}}     | otherbank
            database: {url: "postgresql://ais:pw@db/ais"}  | database.url
            redis: {urls: ["redis://:pw@redis:6379"]}      | redis.urls
            clients: {budget: {keySha256: [the-key]}}      | keySha256
            clients: {budget: {scopes: [root]}}            | scopes
            clients: {My_App: {scopes: [read]}}            | My_App
            settings: {AIS_SYNC_CONCURENCY: 4}             | AIS_SYNC_CONCURENCY
            settings: {AIS_LEASE: 45}                      | AIS_LEASE
            podUser: {runAsUser: 0}                        | podUser.runAsUser
            """)
    void schemaRefusesUnknownKeysWrongFormsAndInlineSecrets(String values, String named) {
        assertThatThrownBy(Chart.minimal().with(values)::render).hasMessageContainingAll("schema", named);
    }
}
