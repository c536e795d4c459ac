package nl.aisgateway.sandbox.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** The memory of the gateway's process, in MiB. */
final class Memory {
    /** How much the live heap may grow with ten times the work, and still count as flat. */
    static final double FLAT = 1.25;

    /** Without it, a full collection may leave some megabytes of garbage in place, which would count as live. */
    static final String EXACT = "-XX:MarkSweepDeadRatio=0";

    private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private Memory() {}

    /** What is left after a full collection. */
    static double liveHeap(long pid) {
        String histogram = Tool.run(
                new ProcessBuilder(jcmd().toString(), String.valueOf(pid), "GC.class_histogram"),
                Duration.ofMinutes(1));
        return Tool.figure(TOTAL, histogram) / (1 << 20);
    }

    static double resident(long pid) {
        return status(pid, "VmRSS");
    }

    static double peakResident(long pid) {
        return status(pid, "VmHWM");
    }

    static Path jcmd() {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        if (!Files.isExecutable(jcmd)) {
            throw new IllegalArgumentException("The benchmark needs a JDK: it measures the heap with jcmd.");
        }
        return jcmd;
    }

    private static double status(long pid, String name) {
        try {
            String status = Files.readString(Path.of("/proc/" + pid + "/status"));
            return Tool.figure(Pattern.compile(name + ":\\s+(\\d+) kB"), status) / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
