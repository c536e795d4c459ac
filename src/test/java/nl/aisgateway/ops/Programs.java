package nl.aisgateway.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Programs of the machine that tests run. */
final class Programs {
    private Programs() {}

    /** Skips the test where the program is not installed, except in CI, where that fails it. */
    static String require(String name) {
        String missing = name + " is not on the PATH; .ci/run shows how to install it";
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> {
                    assertThat(System.getenv("CI")).withFailMessage(missing).isNotEqualTo("true");
                    return abort(missing);
                });
    }

    static Outcome run(List<String> command) throws IOException, InterruptedException {
        return run(new ProcessBuilder(command));
    }

    static Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("ais-output", ".txt");
        Process process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(output));
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    record Outcome(int exitCode, String output) {}
}
