package nl.aisgateway.sandbox.demo;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import nl.aisgateway.sandbox.stack.Ports;

/** The demo's command line. */
record DemoOptions(Path data, int port, int appPort, int managementPort) {
    static final String USAGE = """
            Options (with Maven: ./mvnw -Pdemo -Dexec.args="--port 8090"):
              --data DIR            where the data is kept (.demo)
              --port N              the gateway's API (8080); 0 takes a free port
              --app-port N          the example app (8081)
              --management-port N   the gateway's health and metrics (9000)
              --help                show this""";

    private static final int HIGHEST_PORT = 65_535;

    /** Throws {@link IllegalArgumentException} with a plain message. */
    static DemoOptions parse(List<String> arguments) {
        Path data = Path.of(".demo");
        int port = 8080;
        int appPort = 8081;
        int managementPort = 9000;
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String option = rest.next();
            switch (option) {
                case "--data" -> data = Path.of(value(option, rest));
                case "--port" -> port = port(option, rest);
                case "--app-port" -> appPort = port(option, rest);
                case "--management-port" -> managementPort = port(option, rest);
                default -> throw new IllegalArgumentException("There is no option " + option + ".\n" + USAGE);
            }
        }
        if (port == appPort || port == managementPort || appPort == managementPort) {
            throw new IllegalArgumentException("--port, --app-port and --management-port must differ, but are " + port
                    + ", " + appPort + " and " + managementPort + ".");
        }
        return new DemoOptions(data.toAbsolutePath().normalize(), port, appPort, managementPort);
    }

    void requireFreePorts() {
        requireFree(port, "--port");
        requireFree(appPort, "--app-port");
        requireFree(managementPort, "--management-port");
    }

    private static void requireFree(int port, String option) {
        if (!Ports.isFree(port)) {
            throw new IllegalArgumentException("""
                    Port %1$d is taken. Stop what uses it, or choose another with %2$s N (0 takes a free one).
                    With Maven: ./mvnw -Pdemo -Dexec.args="%2$s 0\"""".formatted(port, option));
        }
    }

    private static int port(String option, Iterator<String> rest) {
        String value = value(option, rest);
        if (!value.matches("\\d{1,5}") || Integer.parseInt(value) > HIGHEST_PORT) {
            throw new IllegalArgumentException(option + " must be a number from 0 to 65535, not " + value + ".");
        }
        int port = Integer.parseInt(value);
        return port == 0 ? Ports.free() : port;
    }

    private static String value(String option, Iterator<String> rest) {
        String value = rest.hasNext() ? rest.next() : "";
        if (value.isEmpty() || value.startsWith("--")) {
            throw new IllegalArgumentException(option + " needs a value.");
        }
        return value;
    }
}
