package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import nl.aisgateway.sandbox.bank.Brand;
import nl.aisgateway.sandbox.bank.NewAccount;
import nl.aisgateway.sandbox.bank.NewCustomer;
import nl.aisgateway.sandbox.stack.Cleanup;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.Ports;
import nl.aisgateway.sandbox.stack.Postgres;
import nl.aisgateway.sandbox.stack.Redis;
import nl.aisgateway.sandbox.stack.Stack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs the packaged gateway on what the chart renders, against stores that demand a password and speak TLS. */
class ChartIT {
    private static final String REDIS_PASSWORD = "p@ss:w/rd-of-$redis";
    private static final Path REDIS_LOG = Cleanup.scratchDirectory("log").resolve("redis.log");
    private static final int REDIS_TLS_PORT = Ports.free();

    private static final Map<String, String> secrets = new HashMap<>();
    private static Stack stack;
    private static Chart chart;

    @BeforeAll
    static void prepareWhatTheOperatorBrings() throws Exception {
        var tls = StoreCertificate.create();
        stack = startSecuredStores(tls);
        Map<String, String> sandbox = stack.settings();
        secrets.put("ais-gateway/client-secret", sandbox.get("AIS_BANK_CLIENT_SECRET"));
        secrets.put("ais-gateway/encryption-keys", sandbox.get("AIS_ENCRYPTION_KEYS"));
        secrets.put("ais-gateway/database-password", Postgres.PASSWORD);
        secrets.put("ais-gateway/redis-password", REDIS_PASSWORD + "\n");
        secrets.put("ais-gateway/webhook", "whsec_" + Base64.getEncoder().encodeToString(new byte[32]));
        secrets.put("eidas/tls.crt", Repository.read(sandbox.get("AIS_BANK_TLS_CERT")));
        secrets.put("eidas/tls.key", Repository.read(sandbox.get("AIS_BANK_TLS_KEY")));
        secrets.put("bank-ca/ca.crt", Repository.read(sandbox.get("AIS_BANK_TLS_CA")));
        secrets.put("stores-ca/ca.crt", Repository.read(tls.certificate()));
        chart = Chart.minimal().with(values(sandbox));
    }

    @AfterAll
    static void stop() {
        stack.close();
    }

    @Test
    void podPassesItsProbesLinksACustomerAndStopsInTime() throws Exception {
        var manifests = chart.render();
        var customer = stack.bank().createCustomer(NewCustomer.of(Brand.SNSBANK, "c-1", NewAccount.withRows(30)));

        try (var pod = new Pod(manifests, secrets)) {
            pod.awaitProbe(manifests.container().getStartupProbe());
            pod.awaitProbe(manifests.container().getLivenessProbe());
            pod.awaitProbe(manifests.container().getReadinessProbe());
            var psu = new GatewayClient(pod.url(), stack.client().key(), stack.browser()).psu("u-1");
            psu.link(customer);

            assertThat(psu.transactions()).hasSize(30);
            assertThat(stack.differences(psu, customer)).isEmpty();
            assertThat(stack.redis().command("DBSIZE")).isNotEqualTo("0");
            assertThat(pod.metrics().sum("ais_store_up")).isEqualTo(2);
            assertThat(pod.process().handle().info().user().orElse("without a name"))
                    .isNotEqualTo("root");
            assertThat(pod.stopsWithinGracePeriod()).isTrue();
            assertThat(pod.process().output()).doesNotContain("\"level\":\"ERROR\"", REDIS_PASSWORD);
        }
    }

    @Test
    void redisWhoseCertificateIsForAnotherNameIsNotUsed() throws Exception {
        var manifests = chart.with("redis: {urls: ['rediss://127.0.0.1:%d']}".formatted(REDIS_TLS_PORT))
                .render();

        try (var pod = new Pod(manifests, secrets)) {
            pod.awaitProbe(manifests.container().getReadinessProbe());

            await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                assertThat(Repository.read(REDIS_LOG)).contains("alert certificate unknown");
                assertThat(pod.metrics().sum("ais_store_up", "store", "redis")).isZero();
            });
        }
    }

    private static Stack startSecuredStores(StoreCertificate tls) throws Exception {
        Path onlyTls = Cleanup.scratchDirectory("hba").resolve("pg_hba.conf");
        Files.writeString(onlyTls, "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        var redis = new Redis()
                .password(REDIS_PASSWORD)
                .option("tls-port " + REDIS_TLS_PORT)
                .option("tls-cert-file " + tls.certificate())
                .option("tls-key-file " + tls.key())
                .option("tls-auth-clients no")
                .option("logfile " + REDIS_LOG);
        return Stack.options()
                .redis(redis.start())
                .postgresOption("ssl", "on")
                .postgresOption("ssl_cert_file", tls.certificate().toString())
                .postgresOption("ssl_key_file", tls.key().toString())
                .postgresOption("hba_file", onlyTls.toString())
                .start();
    }

    private static String values(Map<String, String> sandbox) {
        return """
                bank:
                  url: %s
                  authorizeUrl: %s
                  clientId: %s
                  redirectUri: %s
                  ca: {name: bank-ca}
                  brands: {snsbank: {apiVersion: v1.1, certificate: {name: eidas}}}
                database: {url: "postgresql://localhost:%d/ais", ca: {name: stores-ca}}
                redis: {urls: ["rediss://localhost:%d"], password: {name: ais-gateway}, ca: {name: stores-ca}}
                clients:
                  budget:
                    keySha256: ["%s"]
                    returnUrls: ["%s"]
                    tenant: retail
                    requestsPerSecond: 1000
                    webhook: {url: "%s/events", secret: {name: ais-gateway, key: webhook}}
                settings: {AIS_BANK_MAX_REPLY_BYTES: 33554432}
                """.formatted(
                        sandbox.get("AIS_BANK_URL"),
                        sandbox.get("AIS_BANK_AUTHORIZE_URL"),
                        sandbox.get("AIS_BANK_CLIENT_ID"),
                        sandbox.get("AIS_BANK_REDIRECT_URI"),
                        stack.postgres().port(),
                        REDIS_TLS_PORT,
                        sandbox.get("AIS_CLIENTS_APP_KEY_SHA256"),
                        GatewayClient.RETURN_URL,
                        stack.url());
    }
}
