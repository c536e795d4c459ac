package nl.aisgateway.sandbox.stack;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds programs on this machine. */
public final class Programs {
    private Programs() {}

    /** The first executable of this name on the PATH. */
    public static Optional<Path> find(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** The launcher of the running JVM. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** Keeps a terminal's Ctrl-C away from a child where possible, so that the gateway stops before its stores do. */
    static List<String> inOwnSession(List<String> command) {
        return Stream.concat(find("setsid").map(Path::toString).stream(), command.stream())
                .toList();
    }
}
