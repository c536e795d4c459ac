package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/**
 * Sees to it that no process and no scratch file outlives this JVM. A shutdown hook closes what is still open, newest
 * first; a watchdog shell does the rest, also after {@code kill -9}.
 */
public final class Cleanup {
    private static final Cleanup INSTANCE = new Cleanup();

    private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();
    private final Map<Long, String> children = new HashMap<>();
    private final Path scratch;
    private final Process watchdog;
    private volatile boolean exiting;

    private Cleanup() {
        try (InputStream script = Objects.requireNonNull(Cleanup.class.getResourceAsStream("/stack/watchdog.sh"))) {
            scratch = Files.createTempDirectory("ais-stack-");
            List<String> command =
                    List.of("sh", "-c", new String(script.readAllBytes(), UTF_8), "watchdog", scratch.toString());
            watchdog = new ProcessBuilder(Programs.inOwnSession(command))
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("The embedded stores need Linux or macOS, and a writable temp directory", e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::exit, "stack-cleanup"));
    }

    /** A new empty directory, which is gone once this JVM is. */
    public static Path scratchDirectory(String name) {
        try {
            return Files.createTempDirectory(INSTANCE.scratch, name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Closes {@code resource} when the JVM exits, ahead of everything that was registered before it. */
    public static void atExit(AutoCloseable resource) {
        INSTANCE.open.push(resource);
    }

    /** Whether the JVM is on its way out, so that failures are to be expected. */
    public static boolean exiting() {
        return INSTANCE.exiting;
    }

    /** Holds the caller while the JVM exits: a {@code main} that returned would have Maven close its class loader. */
    public static void awaitExit() {
        try {
            Thread.currentThread().join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static void forget(AutoCloseable resource) {
        INSTANCE.open.remove(resource);
    }

    static void delete(Path directory) {
        FileUtils.deleteQuietly(directory.toFile());
    }

    /** Starts a process that gets {@code lastSignal} if it is still there when this JVM has gone. */
    static Process spawn(ProcessBuilder builder, String lastSignal) throws IOException {
        return INSTANCE.watch(builder, lastSignal);
    }

    private synchronized Process watch(ProcessBuilder builder, String lastSignal) throws IOException {
        if (exiting) {
            throw new IllegalStateException("The JVM is exiting");
        }
        Process process = builder.start();
        children.put(process.pid(), lastSignal + ":" + process.pid());
        tellWatchdog();
        var unused = process.onExit().thenRun(() -> unwatch(process.pid()));
        return process;
    }

    private synchronized void unwatch(long pid) {
        children.remove(pid);
        try {
            tellWatchdog();
        } catch (IOException e) {
            // The watchdog has been let go: the JVM is exiting.
        }
    }

    private void tellWatchdog() throws IOException {
        watchdog.getOutputStream().write((String.join(" ", children.values()) + "\n").getBytes(UTF_8));
        watchdog.getOutputStream().flush();
    }

    private void exit() {
        exiting = true;
        for (AutoCloseable resource = open.poll(); resource != null; resource = open.poll()) {
            try {
                resource.close();
            } catch (Exception | LinkageError e) {
                System.err.println("Could not stop " + resource.getClass().getSimpleName() + " cleanly: " + e);
            }
        }
        try {
            synchronized (this) {
                watchdog.getOutputStream().close();
            }
            watchdog.waitFor(20, TimeUnit.SECONDS);
        } catch (IOException e) {
            System.err.println("Could not remove " + scratch + ": " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
