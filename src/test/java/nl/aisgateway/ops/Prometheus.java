package nl.aisgateway.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nl.aisgateway.sandbox.stack.Cleanup;
import nl.aisgateway.sandbox.stack.Ports;

/** A real Prometheus on loopback that scrapes gateways twice a second and evaluates the alert rules. */
final class Prometheus implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final URI url = URI.create("http://" + Ports.HOST + ":" + Ports.free());
    private final Daemon server;

    Prometheus(String program, List<URI> managementUrls) throws IOException {
        Path directory = Cleanup.scratchDirectory("prometheus");
        Path configuration = Files.writeString(directory.resolve("prometheus.yaml"), """
                global: {scrape_interval: 500ms, evaluation_interval: 1s}
                rule_files: ["%s"]
                scrape_configs:
                  - job_name: ais-gateway
                    metrics_path: /q/metrics
                    static_configs: [{targets: %s}]
                """.formatted(
                Monitoring.RULES.toAbsolutePath(),
                JSON.valueToTree(managementUrls.stream().map(URI::getAuthority).toList())));
        server = new Daemon(new ProcessBuilder(
                program,
                "--config.file=" + configuration,
                "--storage.tsdb.path=" + directory.resolve("data"),
                "--web.listen-address=" + url.getAuthority()));
        server.awaitOk(url.resolve("/-/ready"));
    }

    /** The values of an instant query, without NaN, which a panel shows as a gap. */
    List<Double> values(String query) throws IOException, InterruptedException {
        return data("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8)).findValues("value").stream()
                .map(sample -> Double.valueOf(sample.get(1).asText().replace("Inf", "Infinity")))
                .filter(value -> !value.isNaN())
                .toList();
    }

    /** Each rule as last evaluated, with its {@code name}, {@code health} and {@code state}. */
    List<JsonNode> rules() throws IOException, InterruptedException {
        return data("/api/v1/rules").findParents("health");
    }

    @Override
    public void close() {
        server.close();
    }

    private JsonNode data(String path) throws IOException, InterruptedException {
        var response = Tools.get(url.resolve(path));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body()).get("data");
    }
}
