package nl.aisgateway.sandbox.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nl.aisgateway.sandbox.stack.Cleanup;

/** Runs another program to its end, and reads its output. */
final class Tool {
    private static final Path OUTPUT = Cleanup.scratchDirectory("tool").resolve("output");

    private Tool() {}

    static synchronized String run(ProcessBuilder command, Duration limit) {
        String name = command.command().get(0);
        try {
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(OUTPUT.toFile())
                    .start();
            Cleanup.atExit(process::destroyForcibly);
            if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                process.destroyForcibly();
                throw new IllegalStateException(name + " did not end in " + limit.toSeconds() + " s");
            }
            String output = Files.readString(OUTPUT);
            Report.require(process.exitValue() == 0, name + " failed:\n" + output);
            return output;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Could not run " + name, e);
        }
    }

    /** The number in the pattern's first group. */
    static double figure(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        if (!found.find()) {
            throw new IllegalStateException("Found no " + pattern + " in:\n" + text);
        }
        return Double.parseDouble(found.group(1));
    }
}
