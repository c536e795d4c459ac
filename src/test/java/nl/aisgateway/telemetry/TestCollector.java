package nl.aisgateway.telemetry;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Takes OTLP posts on loopback. Protobuf leaves strings as they are, so they can be searched for. */
final class TestCollector implements AutoCloseable {
    private final List<String> posts = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    TestCollector(Vertx vertx) {
        server = vertx.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> {
                    posts.add(request.path() + " " + body.toString(StandardCharsets.ISO_8859_1));
                    request.response().end();
                }))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    String url() {
        return "http://127.0.0.1:" + server.actualPort();
    }

    String received() {
        return String.join("\n", posts);
    }

    @Override
    public void close() {
        server.close().toCompletionStage().toCompletableFuture().join();
    }
}
