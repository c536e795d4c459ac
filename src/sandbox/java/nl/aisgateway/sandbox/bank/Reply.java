package nl.aisgateway.sandbox.bank;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.util.HashMap;
import java.util.Map;

/** A reply that is ready to send. */
record Reply(int status, Map<String, String> headers, Buffer body) {

    static Reply json(int status, Object body) {
        return json(status, Buffer.buffer(Json.bytes(body)));
    }

    static Reply json(int status, Buffer body) {
        return new Reply(status, Map.of("Content-Type", "application/json"), body);
    }

    static Reply html(int status, String page) {
        return new Reply(status, Map.of("Content-Type", "text/html; charset=utf-8"), Buffer.buffer(page));
    }

    static Reply empty(int status) {
        return new Reply(status, Map.of(), Buffer.buffer());
    }

    static Reply redirect(String location) {
        return empty(302).with("Location", location).with("Content-Type", "text/plain");
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }

    /** Sets the status and headers, and leaves the body to the caller. */
    HttpServerResponse start(HttpServerResponse response) {
        headers.forEach(response::putHeader);
        return response.setStatusCode(status);
    }

    void send(HttpServerResponse response) {
        start(response).end(body);
    }
}
