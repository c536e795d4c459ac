package nl.aisgateway.ops;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.GZIPInputStream;
import nl.aisgateway.sandbox.stack.Ports;

/** Takes OTLP over HTTP on loopback. Protocol Buffers keep strings as they are, so the bytes can be searched. */
final class TraceReceiver implements AutoCloseable {
    private final Queue<String> exports = new ConcurrentLinkedQueue<>();
    private final HttpServer server;

    TraceReceiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/traces", this::receive);
        server.start();
    }

    String endpoint() {
        return "http://" + Ports.HOST + ":" + server.getAddress().getPort();
    }

    String received() {
        return String.join("\n", exports);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean compressed = "gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"));
            InputStream body = compressed ? new GZIPInputStream(exchange.getRequestBody()) : exchange.getRequestBody();
            exports.add(new String(body.readAllBytes(), ISO_8859_1));
            exchange.getResponseHeaders().set("Content-Type", "application/x-protobuf");
            exchange.sendResponseHeaders(200, -1);
        }
    }
}
