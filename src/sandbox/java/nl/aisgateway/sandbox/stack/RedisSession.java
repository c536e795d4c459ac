package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection to a Redis server, with replies as text. An error reply is an {@link IllegalStateException}. */
final class RedisSession implements AutoCloseable {
    private final Socket socket;
    private final InputStream in;

    RedisSession(int port, @Nullable String password) {
        try {
            socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setSoTimeout((int) Redis.LIMIT.toMillis());
            in = new BufferedInputStream(socket.getInputStream());
        } catch (IOException e) {
            throw new UncheckedIOException("No Redis on port " + port, e);
        }
        if (password != null) {
            send("AUTH", password);
        }
    }

    List<String> send(String name, String... arguments) {
        var request = new StringBuilder("*" + (arguments.length + 1) + "\r\n" + bulk(name));
        for (String argument : arguments) {
            request.append(bulk(argument));
        }
        try {
            socket.getOutputStream().write(request.toString().getBytes(UTF_8));
            List<String> reply = new ArrayList<>();
            readInto(reply);
            return reply;
        } catch (IOException e) {
            throw new UncheckedIOException("Redis did not answer " + name, e);
        }
    }

    String dump() {
        var dump = new StringBuilder();
        for (String key : send("KEYS", "*")) {
            dump.append(key).append(' ').append(String.join(" ", content(key))).append('\n');
        }
        return dump.toString();
    }

    private List<String> content(String key) {
        String type = send("TYPE", key).get(0);
        return switch (type) {
            case "string" -> send("GET", key);
            case "hash" -> send("HGETALL", key);
            case "list" -> send("LRANGE", key, "0", "-1");
            case "set" -> send("SMEMBERS", key);
            case "zset" -> send("ZRANGE", key, "0", "-1", "WITHSCORES");
            case "stream" -> send("XRANGE", key, "-", "+");
            case "none" -> List.of();
            default -> throw new IllegalStateException("Cannot dump a key of type " + type);
        };
    }

    private static String bulk(String text) {
        return "$" + text.getBytes(UTF_8).length + "\r\n" + text + "\r\n";
    }

    private void readInto(List<String> reply) throws IOException {
        int type = in.read();
        String line = readLine();
        switch (type) {
            case '-' -> throw new IllegalStateException("Redis answered " + line);
            case '*' -> {
                for (int left = Integer.parseInt(line); left > 0; left--) {
                    readInto(reply);
                }
            }
            case '$' -> {
                if (!line.equals("-1")) {
                    reply.add(new String(in.readNBytes(Integer.parseInt(line)), UTF_8));
                    readLine();
                }
            }
            default -> reply.add(line);
        }
    }

    private String readLine() throws IOException {
        var line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.toString().stripTrailing();
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
