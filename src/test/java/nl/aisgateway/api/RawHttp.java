package nl.aisgateway.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nl.aisgateway.sandbox.stack.Reply;

/** Sends the shared gateway requests that an HTTP client would mend or refuse. */
final class RawHttp {
    private RawHttp() {}

    static Reply send(String method, String target) {
        return send(method + " " + target + " HTTP/1.1", "Host: gateway", "");
    }

    static Reply send(String requestLine, String headers, String body) {
        URI url = SharedGateway.GATEWAY.url();
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setSoTimeout(60_000);
            String own = "Authorization: Bearer " + SharedGateway.APP.key() + "\r\nConnection: close";
            socket.getOutputStream()
                    .write(String.join("\r\n", requestLine, headers, own, "", body)
                            .getBytes(UTF_8));
            return parse(new String(socket.getInputStream().readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Reply parse(String answer) {
        String[] parts = answer.split("\r\n\r\n", 2);
        Map<String, List<String>> headers = parts[0].lines()
                .skip(1)
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> List.of(pair[1])));
        return new Reply(
                Integer.parseInt(parts[0].split(" ", 3)[1]), HttpHeaders.of(headers, (name, value) -> true), parts[1]);
    }
}
