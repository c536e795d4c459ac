package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import nl.aisgateway.sandbox.bank.SandboxControl;
import nl.aisgateway.sandbox.stack.Api;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.Ports;
import nl.aisgateway.sandbox.stack.Stack;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive outside the checkout, under a name with a space, and uses it as the manual says. */
class DistributionIT {
    private static final String VERSION = Repository.tree(Chart.SOURCE.resolve("Chart.yaml"))
            .get("appVersion")
            .asText();

    @TempDir
    private static Path elsewhere;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        assumeTrue(System.getProperty("quick") == null, "-Dquick builds no archive");
        Path archive = Path.of("target/ais-gateway-" + VERSION + ".zip");
        assertThat(archive).as("the archive of the chart's appVersion").exists();
        Path directory = elsewhere.resolve("my tools");
        try (var zip = ZipFile.builder().setPath(archive).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                if (!entry.isDirectory()) {
                    Path file = entry.resolveIn(directory);
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                    file.toFile().setExecutable((entry.getUnixMode() & 0b001_000_000) != 0);
                }
            }
        }
        home = directory.resolve("ais-gateway-" + VERSION);
    }

    @Test
    void productionArtifactHoldsNoSandboxAndNoEmbeddedStore() throws IOException {
        assertThat(entries(Repository.files(home.resolve("gateway"), ".jar")))
                .anyMatch(name -> name.startsWith("nl/aisgateway/"))
                .filteredOn(name -> name.matches(
                        "(nl/aisgateway/(sandbox|ops)|io/zonky|redis/embedded|org/junit)/.*|redis-server.*|.*\\.txz"))
                .isEmpty();
    }

    @Test
    void sandboxJarHoldsOnlyWhatSrcSandboxDoes() throws IOException {
        assertThat(entries(List.of(home.resolve("sandbox/ais-gateway-sandbox.jar"))))
                .filteredOn(name -> name.endsWith(".class"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of("src/sandbox/java", name.replaceFirst("[$.].*", ".java")))
                        .exists());
    }

    @Test
    void sandboxHasEveryLibraryThatItNames() {
        var output = new StringWriter();
        var writer = new PrintWriter(output);
        String libraries = String.join(
                ":",
                Repository.files(home.resolve("sandbox/lib"), ".jar").stream()
                        .map(Path::toString)
                        .toList());
        String jar = home.resolve("sandbox/ais-gateway-sandbox.jar").toString();

        ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(writer, writer, "--multi-release", "17", "-cp", libraries, jar);

        assertThat(output.toString()).contains("vertx-core").doesNotContain("not found");
    }

    @Test
    void sbomNamesEveryLibraryOfTheGatewayAndNoneOfTheSandbox() {
        var sbom = Repository.tree(home.resolve("sbom.cdx.json"));
        var components = sbom.get("components")
                .valueStream()
                .map(it -> "%s.%s-%s"
                        .formatted(
                                it.get("group").asText(),
                                it.get("name").asText(),
                                it.get("version").asText()))
                .toList();

        assertThat(sbom.get("bomFormat").asText()).isEqualTo("CycloneDX");
        assertThat(components).noneMatch(name -> name.contains("embedded") || name.contains("junit"));
        assertThat(Repository.files(home.resolve("gateway/lib"), ".jar"))
                .map(jar -> jar.getFileName().toString())
                .isNotEmpty()
                .filteredOn(jar -> components.stream().noneMatch(jar::contains))
                .isEmpty();
    }

    @Test
    void chartAndManualAreInside() {
        assertThat(Chart.everything().at(home.resolve("helm/ais-gateway")).render())
                .isEqualTo(Chart.everything().render());
        assertThat(home.resolve("docs/going-live.md")).exists();
    }

    @Test
    void gatewayWithoutSettingsSaysWhatIsMissing() throws Exception {
        var outcome = Tools.run(script("ais-gateway"));

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.output()).containsPattern("AIS_\\S+ is missing").doesNotContain("Exception");
    }

    @Test
    void gatewayRunsFromItsSettingsAgainstTheSandboxBankAlone() throws Exception {
        try (var stores = Stack.start();
                var bank = new Daemon(
                        script("sandbox-bank", "--api-port", "0", "--browser-port", "0", "--control-port", "0"))) {
            bank.awaitOutput("Ctrl-C");
            var control = new SandboxControl(URI.create(only("control API is at (\\S+)\\.", bank)));
            var command = script("ais-gateway");
            Map<String, String> settings = command.environment();
            settings.putAll(stores.settings());
            settings.putAll(control.gatewaySettings());

            try (var gateway = new Daemon(command)) {
                gateway.awaitOk(URI.create(
                        "http://%s:%s/q/health/ready".formatted(Ports.HOST, settings.get("QUARKUS_MANAGEMENT_PORT"))));
                // Between two cold JVMs on a busy machine, a first handshake can time out: a 503, to be tried again.
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> stores.client()
                                        .call("POST", "/v1/psus/u-1/connections", Api.LinkRequest.at("asnbank"))
                                        .expect(201, 503)
                                        .status()
                                == 201);

                assertThat(control.consents()).isNotEmpty();
            }
        }
    }

    @Test
    void demoLinksThreeBanksAndLeavesNoProcess() throws Exception {
        try (var demo = new Daemon(script("demo", "--port", "0", "--app-port", "0", "--management-port", "0"))) {
            demo.awaitOutput("The demo is running");
            var api = new GatewayClient(URI.create(only("(\\S+)/q/swagger-ui", demo)), only("KEY=(\\S+)", demo));
            var children = demo.handle().descendants().toList();

            assertThat(api.psu("demo").connections())
                    .hasSize(3)
                    .allMatch(it -> it.status().equals("active"));
            assertThat(Tools.get(URI.create(only("Example app +(\\S+)", demo))).statusCode())
                    .isEqualTo(200);
            assertThat(demo.stopsWithin(Duration.ofMinutes(1))).isTrue();
            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        }
    }

    private static ProcessBuilder script(String name, String... arguments) {
        var command = new ProcessBuilder(home.resolve("bin").resolve(name).toString()).directory(elsewhere.toFile());
        command.command().addAll(List.of(arguments));
        command.environment().keySet().retainAll(List.of("PATH", "HOME"));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return command;
    }

    private static String only(String regex, Daemon program) {
        var found = Repository.find(regex, program.output());
        assertThat(found).as(program::output).hasSize(1);
        return found.iterator().next();
    }

    private static List<String> entries(List<Path> jars) throws IOException {
        var names = new ArrayList<String>();
        for (Path jar : jars) {
            try (var zip = new java.util.zip.ZipFile(jar.toFile())) {
                zip.stream().map(ZipEntry::getName).forEach(names::add);
            }
        }
        return names;
    }
}
