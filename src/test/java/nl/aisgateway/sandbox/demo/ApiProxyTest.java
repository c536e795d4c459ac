package nl.aisgateway.sandbox.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import nl.aisgateway.sandbox.stack.GatewayClient;
import nl.aisgateway.sandbox.stack.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the example app's server lets through, seen by a listener in the gateway's place. */
class ApiProxyTest {
    private static final String FROM_PAGE = ApiProxy.PAGE_HEADER + ": 1";
    private static final String CONNECTION = "connections/0b9f3c52-7a41-4c0e-9d55-2f6f1f0a8c11";

    private static final List<String> forwarded = new CopyOnWriteArrayList<>();
    private static HttpServer listener;
    private static ExampleApp app;
    private static String ownHost;

    @BeforeAll
    static void start() throws IOException {
        listener = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        listener.createContext("/", exchange -> {
            forwarded.add(exchange.getRequestMethod() + " " + exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        listener.start();
        URI url =
                URI.create("http://" + Ports.HOST + ":" + listener.getAddress().getPort());
        app = new ExampleApp(Ports.free(), new GatewayClient(url, "the-key"), "u-1");
        ownHost = "Host: " + app.url().getAuthority();
    }

    @AfterAll
    static void stop() {
        app.close();
        listener.stop(0);
    }

    @BeforeEach
    void forget() {
        forwarded.clear();
    }

    @Test
    void addsTheKeyAndTheUserButNoPurge() throws IOException {
        send("GET /api/transactions?q=a%26b", ownHost, FROM_PAGE, "Authorization: Bearer another-key");
        send("DELETE /api/" + CONNECTION + "?purge=true", ownHost, FROM_PAGE);
        assertThat(forwarded)
                .containsExactly(
                        "GET /v1/psus/u-1/transactions?q=a%26b Bearer the-key",
                        "DELETE /v1/psus/u-1/" + CONNECTION + " Bearer the-key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE /api/",
                "GET /api/audit",
                "GET /api/../u-2/accounts",
                "GET /api/accounts/%2e%2e/audit",
                "PUT /api/connections",
                "GET /../stack/watchdog.sh",
                "GET /missing.js"
            })
    void knowsNoOtherRoute(String request) throws IOException {
        assertThat(send(request, ownHost, FROM_PAGE)).startsWith("HTTP/1.1 404");
        assertThat(forwarded).isEmpty();
    }

    @Test
    void refusesOtherSites() throws IOException {
        String sync = " /api/" + CONNECTION + "/sync";
        assertThat(List.of(
                        send("POST" + sync, ownHost),
                        send("POST" + sync, ownHost, FROM_PAGE, "Origin: https://other.example"),
                        send("OPTIONS" + sync, ownHost, "Origin: https://other.example"),
                        send(
                                "GET /api/accounts",
                                "Host: other.example:" + app.url().getPort(),
                                FROM_PAGE)))
                .allSatisfy(answer ->
                        assertThat(answer).startsWith("HTTP/1.1 403").doesNotContainIgnoringCase("access-control"));
        assertThat(forwarded).isEmpty();
    }

    @Test
    void servesThePageUnderAContentPolicy() throws IOException {
        assertThat(send("GET /", ownHost))
                .contains("default-src 'self'", "<h1>")
                .doesNotContain("the-key");
    }

    /** Over a plain socket, since an HTTP client would correct the path and the Host header. */
    private static String send(String request, String... headers) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), app.url().getPort())) {
            socket.setSoTimeout(30_000);
            String head = request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
