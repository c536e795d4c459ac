package nl.aisgateway.sandbox.faults;

import java.time.Duration;
import java.time.Instant;
import nl.aisgateway.sandbox.bank.ClientCertificate;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.GatewayProcess;
import nl.aisgateway.sandbox.stack.Stack;

/** A gateway process with a client certificate of its own, by which the bank tells it from the others. */
record Replica(GatewayProcess process, GatewayClient client, String serial) {
    static final Duration BANK_TIMEOUT = Duration.ofSeconds(4);
    static final Duration STORE_TIMEOUT = Duration.ofSeconds(3);
    static final Duration LEASE = Duration.ofSeconds(8);

    /** A replica that is yet to be started, with its times shortened and its log at DEBUG. */
    static Replica of(Stack stack) {
        ClientCertificate certificate =
                stack.bank().issueClientCertificate(Instant.now().plus(Duration.ofDays(365)));
        GatewayProcess process = stack.newGateway()
                .set("AIS_BANK_TLS_CERT", certificate.certificate().toString())
                .set("AIS_BANK_TLS_KEY", certificate.key().toString())
                .set("AIS_BANK_TIMEOUT", BANK_TIMEOUT.toSeconds() + "s")
                .set("AIS_STORE_TIMEOUT", STORE_TIMEOUT.toSeconds() + "s")
                .set("AIS_LEASE", LEASE.toSeconds() + "s")
                .set("AIS_BANK_RETRY_DELAY", "100ms")
                .set("AIS_BANK_BREAKER_DELAY", "1s")
                .set("AIS_SYNC_RETRY_DELAY", "500ms")
                .set("AIS_METRICS_INTERVAL", "1s")
                .set("AIS_LOG_LEVEL", "DEBUG");
        return new Replica(process, stack.client(process), certificate.serial());
    }
}
