package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A program that can be run again and again, one process at a time, with its output appended to a log. */
final class Child {
    private static final int TAIL_LINES = 40;
    private static final Duration KILL_LIMIT = Duration.ofSeconds(20);

    private final String name;
    private final Path log;
    private final String lastSignal;
    private volatile @Nullable Process process;

    /** {@code lastSignal} ends the program quickly, if this JVM dies first. */
    Child(String name, Path log, String lastSignal) {
        this.name = name;
        this.log = log.toAbsolutePath();
        this.lastSignal = lastSignal;
    }

    void start(ProcessBuilder builder) {
        if (isAlive()) {
            throw new IllegalStateException(name + " is running already");
        }
        builder.command(Programs.inOwnSession(builder.command()))
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        try {
            process = Cleanup.spawn(builder, lastSignal);
        } catch (IOException e) {
            throw new UncheckedIOException("Could not start " + name, e);
        }
    }

    /** Waits for {@code ready}; fails with the end of the log if the process exits first, or time runs out. */
    void awaitReady(Duration limit, BooleanSupplier ready) {
        Wait.until(limit, () -> !isAlive() || ready.getAsBoolean(), () -> withLog("is not ready"));
        if (!isAlive()) {
            throw new IllegalStateException(
                    withLog("exited with code " + started().exitValue()));
        }
    }

    int awaitExit(Duration limit) {
        if (!exitsWithin(limit)) {
            throw new IllegalStateException(withLog("still runs after " + limit.toSeconds() + " s"));
        }
        return started().exitValue();
    }

    /** Sends {@code signal} and waits. A process that outstays {@code limit} is killed, and that is a failure. */
    void stop(String signal, Duration limit) {
        if (!isAlive()) {
            return;
        }
        signal(signal);
        signal("CONT");
        if (!exitsWithin(limit)) {
            kill();
            throw new IllegalStateException(withLog("was killed, " + limit.toSeconds() + " s after SIG" + signal));
        }
    }

    void kill() {
        if (isAlive()) {
            started().destroyForcibly();
            awaitExit(KILL_LIMIT);
        }
    }

    void signal(String signal) {
        if (!isAlive()) {
            return;
        }
        try {
            new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + pid())
                    .redirectError(Redirect.DISCARD)
                    .start()
                    .waitFor();
        } catch (IOException e) {
            throw new UncheckedIOException("Could not signal " + name, e);
        } catch (InterruptedException e) {
            throw Wait.interrupted(e);
        }
    }

    boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    long pid() {
        return started().pid();
    }

    OptionalInt exitCode() {
        return isAlive() ? OptionalInt.empty() : OptionalInt.of(started().exitValue());
    }

    Path logFile() {
        return log;
    }

    String log() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String withLog(String whatHappened) {
        List<String> lines = log().lines().toList();
        List<String> tail = lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size());
        return name + " " + whatHappened + ". Its log ends:\n" + String.join("\n", tail);
    }

    private boolean exitsWithin(Duration limit) {
        try {
            return started().waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Wait.interrupted(e);
        }
    }

    private Process started() {
        Process current = process;
        if (current == null) {
            throw new IllegalStateException(name + " was never started");
        }
        return current;
    }
}
