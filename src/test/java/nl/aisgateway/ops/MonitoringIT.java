package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import nl.aisgateway.sandbox.bank.BankSettings;
import nl.aisgateway.sandbox.stack.GatewayProcess;
import nl.aisgateway.sandbox.stack.Stack;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** A real Prometheus and a trace receiver watch two replicas under traffic and faults. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class MonitoringIT {
    private static final String SERIES = "^(ais_\\w+(?:\\{[^}]*})?) ";

    @AutoClose
    private static Stack stack;

    @AutoClose
    private static Prometheus prometheus;

    @AutoClose
    private static TraceReceiver traces;

    private static List<GatewayProcess> replicas;
    private static List<String> firstScrapes;
    private static Traffic traffic;

    @BeforeAll
    static void watchADayOfTraffic() throws Exception {
        String program = Tools.require("prometheus");
        traces = new TraceReceiver();
        stack = Stack.options()
                .bank(new BankSettings().tokenLifetime(Duration.ofSeconds(4)).recordSecrets(true))
                .start();
        stack.set("AIS_OTLP_ENDPOINT", traces.endpoint()).set("QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "200ms");
        stack.set("AIS_LOG_LEVEL", "DEBUG").set("AIS_METRICS_INTERVAL", "500ms").set("AIS_BANK_RETRY_DELAY", "10ms");
        stack.set("AIS_CLIENTS_APP_WEBHOOK_URL", traces.endpoint() + "/refuses-webhooks");
        stack.set(
                "AIS_CLIENTS_APP_WEBHOOK_SECRET", "whsec_" + Base64.getEncoder().encodeToString(new byte[32]));
        replicas = List.of(stack.newGateway().launch(), stack.newGateway().launch());
        prometheus = new Prometheus(
                program, replicas.stream().map(GatewayProcess::managementUrl).toList());
        firstScrapes = replicas.stream()
                .map(replica -> replica.awaitReady().metrics().text())
                .toList();
        eventually(() -> assertThat(prometheus.values("up")).containsExactly(1.0, 1.0));
        traffic = new Traffic(stack);
        traffic.run();
    }

    @Test
    void everyPanelQueryReturnsData() {
        var queries = Monitoring.dashboards().stream()
                .flatMap(dashboard -> Monitoring.queries(dashboard).stream())
                .map(query -> query.replace("$job", "ais-gateway")
                        .replace("$namespace", ".*")
                        .replace("$bank", "regiobank")
                        .replace("$__rate_interval", "5m"))
                .toList();

        assertThat(queries).isNotEmpty();
        queries.forEach(MonitoringIT::returnsData);
    }

    @Test
    void everySelectorOfARuleFindsSeries() {
        var selectors = Repository.find("(\\w+\\{[^}]*})", String.join("\n", Monitoring.queries(Monitoring.RULES)));

        assertThat(selectors).isNotEmpty();
        selectors.forEach(MonitoringIT::returnsData);
    }

    @Test
    void rulesEvaluateAndTheUnreadableRowRaisesItsAlert() {
        eventually(() -> assertThat(prometheus.rules())
                .hasSameSizeAs(Monitoring.alerts())
                .allMatch(rule -> rule.get("health").asText().equals("ok"))
                .filteredOn(rule -> rule.get("state").asText().equals("firing"))
                .extracting(rule -> rule.get("name").asText())
                .containsExactly("AisRowsUnreadable"));
    }

    @Test
    void countersShowWhatHappened() {
        assertReads("sum(ais_rows_total{result='added'})", 120);
        assertReads("sum(ais_quota_refusals_total{bank='asnbank'})", 1);
        returnsData("sum(ais_bank_retries_total{bank='regiobank'}) > 0");
        returnsData("sum(ais_sync_duration_seconds_count{bank='regiobank', outcome='failure'}) > 0");
        returnsData("sum(ais_token_refreshes_total{outcome='success'}) > 0");
        returnsData("sum(ais_webhook_backlog{client='app'}) > 0");
    }

    @Test
    void everySeriesStartsAtZeroAndTrafficAddsNone() {
        for (int i = 0; i < replicas.size(); i++) {
            String first = firstScrapes.get(i);
            assertThat(Repository.find("^(ais_\\w+)\\S* (?!0\\.0$)", first))
                    .isSubsetOf(
                            "ais_store_up",
                            "ais_bank_certificate_days_left",
                            "ais_fleet_reporter",
                            "ais_sealed_values");
            assertThat(Repository.find(SERIES, replicas.get(i).metrics().text()))
                    .isNotEmpty()
                    .containsExactlyElementsOf(Repository.find(SERIES, first));
        }
    }

    @Test
    void manualListsEveryMetricAndNoOther() {
        Set<String> served = Repository.find("^(ais_\\w+?)(?:_bucket|_count|_sum|_max)?[{ ]", firstScrapes.get(0));

        assertThat(Repository.find("^\\| `(ais_\\w+)`", Repository.read("docs/metrics.md")))
                .containsExactlyElementsOf(served);
    }

    @Test
    void runbookQueriesFitTheSchema() {
        var queries = Repository.find("(?:`|^)(SELECT [^`;]+)", Repository.read("docs/runbook.md"));

        assertThat(queries)
                .isNotEmpty()
                .allSatisfy(query -> assertThatNoException()
                        .isThrownBy(() -> stack.postgres().query(query)));
    }

    @Test
    void logsAreJsonAndNameTheRequest() throws Exception {
        var lines = new ArrayList<JsonNode>();
        for (String line : logs().lines().toList()) {
            lines.add(new ObjectMapper().readTree(line));
        }

        assertThat(lines)
                .allMatch(line -> line.has("timestamp") && line.has("level") && line.has("message"))
                .extracting(line -> line.at("/mdc/requestId").asText())
                .contains(traffic.failedRequestId());
    }

    @Test
    void tracesArriveAndNothingConfidentialLeaves() {
        eventually(() -> assertThat(traces.received())
                .contains("GET /callback", "bank redeem_code", "GET /v1/events", "GET /v1/psus/{psuId}/audit"));
        String scrapes =
                replicas.stream().map(replica -> replica.metrics().text()).collect(Collectors.joining());

        assertThat(traffic.confidential())
                .filteredOn(text -> traces.received().contains(text))
                .as("in traces")
                .isEmpty();
        assertThat(traffic.confidential())
                .filteredOn(logs()::contains)
                .as("in logs")
                .isEmpty();
        assertThat(traffic.confidential())
                .filteredOn(scrapes::contains)
                .as("in metrics")
                .isEmpty();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void fleetGaugesCountOnceAndOutliveTheirReporter() {
        assertReads("count(ais_fleet_reporter)", 2);
        assertReads("sum(ais_fleet_reporter)", 1);
        assertReads("sum(ais_connections{status='active'})", 3);

        replicas.stream()
                .filter(replica -> replica.metric("ais_fleet_reporter") == 1)
                .findFirst()
                .orElseThrow()
                .stop();

        assertReads("count(ais_fleet_reporter)", 1);
        assertReads("sum(ais_connections{status='active'})", 3);
    }

    private static String logs() {
        return replicas.stream()
                .map(GatewayProcess::log)
                .map(log -> log.substring(0, log.lastIndexOf('\n') + 1))
                .collect(Collectors.joining());
    }

    private static void returnsData(String query) {
        eventually(() -> assertThat(prometheus.values(query)).as(query).isNotEmpty());
    }

    private static void assertReads(String query, double value) {
        eventually(() -> assertThat(prometheus.values(query)).as(query).containsExactly(value));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(45)).untilAsserted(assertion);
    }
}
