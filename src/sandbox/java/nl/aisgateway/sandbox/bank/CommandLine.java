package nl.aisgateway.sandbox.bank;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Runs the sandbox bank alone. */
final class CommandLine {
    private static final String USAGE = """
            Options:
              --dir PATH           certificates and saved state (sandbox-bank)
              --api-port N         the mutual-TLS API (8443); 0 takes a free port
              --browser-port N     authorize and the login page (10443)
              --control-port N     the control API (8444)
              --redirect-uri URI   the gateway's callback (http://localhost:8080/callback)
              --plain-browser      serve the login page over plain HTTP
              --no-state           neither load nor save customers and consents
              --help               show this""";

    private CommandLine() {}

    static void run(List<String> args) {
        if (args.contains("--help")) {
            System.out.println(USAGE);
            return;
        }
        try {
            SandboxBank bank = SandboxBank.start(parse(args));
            Runtime.getRuntime().addShutdownHook(new Thread(bank::close));
            bank.gatewaySettings().forEach((name, value) -> System.out.println(name + "=" + value));
            System.out.println("# The control API is at " + bank.controlUrl() + ". Ctrl-C stops the bank.");
        } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    static SandboxOptions parse(List<String> args) {
        Path directory = Path.of("sandbox-bank");
        int api = 8443;
        int browser = 10443;
        int control = 8444;
        boolean plain = false;
        boolean saved = true;
        BankSettings settings = new BankSettings();
        Deque<String> rest = new ArrayDeque<>(args);
        while (!rest.isEmpty()) {
            String option = rest.remove();
            switch (option) {
                case "--dir" -> directory = Path.of(value(option, rest));
                case "--api-port" -> api = port(option, rest);
                case "--browser-port" -> browser = port(option, rest);
                case "--control-port" -> control = port(option, rest);
                case "--redirect-uri" -> settings.redirectUri(value(option, rest));
                case "--plain-browser" -> plain = true;
                case "--no-state" -> saved = false;
                default -> throw new IllegalArgumentException("Unknown option " + option + "\n" + USAGE);
            }
        }
        SandboxOptions options =
                SandboxOptions.in(directory).ports(api, browser, control).settings(settings);
        options.plainBrowser = plain;
        return saved ? options.stateIn(directory) : options;
    }

    private static String value(String option, Deque<String> rest) {
        if (rest.isEmpty()) {
            throw new IllegalArgumentException(option + " needs a value");
        }
        return rest.remove();
    }

    private static int port(String option, Deque<String> rest) {
        String port = value(option, rest);
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
            throw new IllegalArgumentException(option + " must be between 0 and 65535");
        }
        return Integer.parseInt(port);
    }
}
