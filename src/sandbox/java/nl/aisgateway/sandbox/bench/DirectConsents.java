package nl.aisgateway.sandbox.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import nl.aisgateway.sandbox.bank.Brand;
import nl.aisgateway.sandbox.bank.SandboxControl;

/** Gets consents and their first tokens from the sandbox bank, with the gateway's credentials but without the gateway. */
final class DirectConsents implements AutoCloseable {
    private static final String TERMS = """
            {"access":{"accounts":[],"balances":[],"transactions":[]},"recurringIndicator":true,
             "validUntil":"%s","frequencyPerDay":4,"combinedServiceIndicator":false}""";

    record Approved(Brand brand, String consentId, String code) {}

    record Tokens(String consentId, String access, String refresh) {}

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
    private final SandboxControl bank;
    private final Map<String, String> settings;
    private final HttpClient http;

    DirectConsents(SandboxControl bank, int connections) {
        this.bank = bank;
        this.settings = bank.gatewaySettings();
        this.http = vertx.createHttpClient(
                new HttpClientOptions()
                        .setKeyCertOptions(new PemKeyCertOptions()
                                .setCertPath(setting("TLS_CERT"))
                                .setKeyPath(setting("TLS_KEY")))
                        .setTrustOptions(new PemTrustOptions().addCertPath(setting("TLS_CA"))),
                new PoolOptions().setHttp1MaxSize(connections));
    }

    Approved approve(Brand brand, String customerId, LocalDate validUntil) {
        String consentId = post(
                        brand, "consents", "application/json", setting("CLIENT_ID"), TERMS.formatted(validUntil))
                .getString("consentId");
        return new Approved(brand, consentId, bank.approveConsent(consentId, customerId));
    }

    /** Also reads the account list, as a confirmation does: the bank ends a consent that is unread for ten minutes. */
    Tokens redeem(Approved consent) {
        byte[] client = (setting("CLIENT_ID") + ":" + setting("CLIENT_SECRET")).getBytes(UTF_8);
        JsonObject pair = post(
                consent.brand(),
                "token?grant_type=authorization_code&code=" + URLEncoder.encode(consent.code(), UTF_8)
                        + "&redirect_uri=" + URLEncoder.encode(setting("REDIRECT_URI"), UTF_8),
                "application/x-www-form-urlencoded",
                "Basic " + Base64.getEncoder().encodeToString(client),
                "");
        Tokens tokens =
                new Tokens(consent.consentId(), pair.getString("access_token"), pair.getString("refresh_token"));
        send(
                request(consent.brand(), "accounts", "application/json", "Bearer " + tokens.access())
                        .putHeader("Consent-ID", consent.consentId()),
                "");
        return tokens;
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    private JsonObject post(Brand brand, String path, String contentType, String authorization, String body) {
        return send(request(brand, path, contentType, authorization).setMethod(HttpMethod.POST), body);
    }

    private RequestOptions request(Brand brand, String path, String contentType, String authorization) {
        return new RequestOptions()
                .setAbsoluteURI(setting("URL") + "/" + brand.path() + "/v1/" + path)
                .putHeader("Accept", "application/json")
                .putHeader("Content-Type", contentType)
                .putHeader("Authorization", authorization)
                .putHeader("X-Request-ID", UUID.randomUUID().toString());
    }

    private JsonObject send(RequestOptions options, String body) {
        CompletableFuture<JsonObject> reply = new CompletableFuture<>();
        // On the event loop, as a body can pass before another thread has asked for it.
        vertx.runOnContext(started -> http.request(options)
                .compose(request -> request.send(body).compose(DirectConsents::json))
                .onComplete(reply::complete, reply::completeExceptionally));
        return reply.orTimeout(1, TimeUnit.MINUTES).join();
    }

    private static Future<JsonObject> json(HttpClientResponse response) {
        return response.body().map(body -> {
            Report.require(response.statusCode() < 300, "The bank answered " + response.statusCode() + ": " + body);
            return body.toJsonObject();
        });
    }

    private String setting(String name) {
        return requireNonNull(settings.get("AIS_BANK_" + name));
    }
}
