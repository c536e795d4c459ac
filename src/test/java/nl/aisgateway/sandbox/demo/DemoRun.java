package nl.aisgateway.sandbox.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.GatewayProcess;
import nl.aisgateway.sandbox.stack.Programs;

/** The demo in a JVM of its own, on free ports unless the arguments name others. */
final class DemoRun implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path outputFile;

    /** The data goes in {@code directory/data}, and temporary files in {@code directory/tmp}. */
    DemoRun(Path directory, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Programs.java()));
        command.addAll(GatewayProcess.QUICK_START);
        command.add("-Djava.io.tmpdir=" + Files.createDirectories(directory.resolve("tmp")));
        Optional.ofNullable(System.getProperty("gateway.jar")).ifPresent(jar -> command.add("-Dgateway.jar=" + jar));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Demo.class.getName()));
        command.addAll(List.of("--data", directory.resolve("data").toString()));
        command.addAll(List.of("--port", "0", "--app-port", "0", "--management-port", "0"));
        command.addAll(List.of(arguments));
        outputFile = Files.createTempFile(directory, "output", ".txt");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(outputFile.toFile())
                .start();
    }

    DemoRun awaitRunning() throws IOException {
        await().atMost(PATIENCE).until(() -> !process.isAlive() || output().contains("The demo is running"));
        assertThat(output()).contains("The demo is running");
        return this;
    }

    int awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(outputFile), UTF_8);
    }

    /** The word that the demo printed after this label. */
    String printed(String label) throws IOException {
        return Pattern.compile(Pattern.quote(label) + " *(\\S+)")
                .matcher(output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    GatewayClient client() throws IOException {
        return new GatewayClient(URI.create(printed("Swagger UI").replace("/q/swagger-ui", "")), printed("KEY="));
    }

    List<ProcessHandle> descendants() {
        return process.descendants().toList();
    }

    /** SIGTERM, which a JVM treats as it does Ctrl-C, and which a background job does not ignore. */
    @Override
    public void close() {
        process.destroy();
        awaitExit();
    }
}
