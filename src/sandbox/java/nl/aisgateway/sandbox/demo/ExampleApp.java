package nl.aisgateway.sandbox.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.Ports;

/** The example app's server, on loopback: one page, and behind {@code /api/} the {@link ApiProxy}. */
final class ExampleApp implements AutoCloseable {
    private static final Pattern ASSET = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");
    private static final String CONTENT_POLICY =
            "default-src 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private final ExecutorService workers = Executors.newFixedThreadPool(8);
    private final int port;
    private final ApiProxy proxy;
    private final HttpServer server;

    /** Starts serving for one user. The gateway must allow {@link #returnUrls} for the client. */
    ExampleApp(int port, GatewayClient gateway, String psuId) {
        this.port = port;
        this.proxy = new ApiProxy(gateway, psuId);
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            throw new UncheckedIOException("The example app cannot listen on port " + port, e);
        }
        server.setExecutor(workers);
        server.createContext("/", this::serve);
        server.start();
    }

    static List<String> returnUrls(int port) {
        return List.of("http://" + Ports.HOST + ":" + port + "/", "http://localhost:" + port + "/");
    }

    URI url() {
        return URI.create(returnUrls(port).get(0));
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer = answer(exchange);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", answer.mediaType());
            headers.set("Content-Security-Policy", CONTENT_POLICY);
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Referrer-Policy", "no-referrer");
            headers.set("Cache-Control", "no-store");
            byte[] body = exchange.getRequestMethod().equals("HEAD")
                    ? new byte[0]
                    : answer.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
            if (body.length > 0) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Answer answer(HttpExchange exchange) throws IOException {
        // Another site can point its own name at loopback, and would then count as this origin.
        String origin = "http://" + exchange.getRequestHeaders().getFirst("Host");
        if (!returnUrls(port).contains(origin + "/")) {
            return Answer.problem(403, "Open this app at " + url());
        }
        String path = exchange.getRequestURI().getRawPath();
        return path.startsWith(ApiProxy.PREFIX) ? proxy.answer(exchange, origin) : asset(path);
    }

    private static Answer asset(String path) throws IOException {
        Matcher asset = ASSET.matcher(path.equals("/") ? "/index.html" : path);
        try (InputStream in =
                asset.matches() ? ExampleApp.class.getResourceAsStream("/example-app/" + asset.group(1)) : null) {
            return in == null
                    ? Answer.problem(404, "There is no such page.")
                    : new Answer(
                            200, requireNonNull(MEDIA_TYPES.get(asset.group(2))), new String(in.readAllBytes(), UTF_8));
        }
    }
}
