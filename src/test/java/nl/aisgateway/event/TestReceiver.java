package nl.aisgateway.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** An app's webhook on loopback, which remembers its calls. */
public final class TestReceiver implements AutoCloseable {
    public static final String SECRET = secret("the receiver's signing key, 32 b.");

    public record Call(String uri, Map<String, List<String>> headers, String body) {
        public String id() {
            return headers.get("webhook-id").get(0);
        }

        public JsonObject json() {
            return new JsonObject(body);
        }

        /** As the Standard Webhooks library sees it. */
        public boolean isSignedWith(String secret) {
            try {
                new Webhook(secret).verify(body, java.net.http.HttpHeaders.of(headers, (name, value) -> true));
                return true;
            } catch (WebhookVerificationException e) {
                return false;
            } catch (EmptyWebhookSecretException e) {
                throw new IllegalArgumentException(e);
            }
        }
    }

    private final List<Call> calls = new CopyOnWriteArrayList<>();
    private final AtomicInteger open = new AtomicInteger();
    private final HttpServer server;
    private volatile Consumer<HttpServerResponse> reply = HttpServerResponse::end;

    public TestReceiver(Vertx vertx) {
        server = vertx.createHttpServer()
                .connectionHandler(connection -> {
                    open.incrementAndGet();
                    connection.closeHandler(closed -> open.decrementAndGet());
                })
                .requestHandler(request -> request.body().onSuccess(body -> {
                    Map<String, List<String>> headers = new HashMap<>();
                    request.headers().forEach(header -> headers.put(header.getKey(), List.of(header.getValue())));
                    Consumer<HttpServerResponse> answer = reply;
                    calls.add(new Call(request.uri(), headers, body.toString(UTF_8)));
                    answer.accept(request.response());
                }))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    static String secret(String key) {
        return "whsec_" + Base64.getEncoder().encodeToString(key.getBytes(UTF_8));
    }

    public void replies(Consumer<HttpServerResponse> how) {
        reply = how;
    }

    public void replies(int status) {
        replies(response -> response.setStatusCode(status).end());
    }

    public String origin() {
        return "http://127.0.0.1:" + server.actualPort();
    }

    public String url() {
        return origin() + "/hook?key=a%20b";
    }

    public List<Call> calls() {
        return calls;
    }

    int openConnections() {
        return open.get();
    }

    @Override
    public void close() {
        server.close().toCompletionStage().toCompletableFuture().join();
    }
}
