package nl.aisgateway.sandbox.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;

/** One connection to a Redis server, with replies as text. */
final class RedisSession implements AutoCloseable {
    private final Jedis jedis;

    RedisSession(int port, @Nullable String password) {
        jedis = new Jedis(
                new HostAndPort(Ports.HOST, port),
                DefaultJedisClientConfig.builder()
                        .socketTimeoutMillis((int) Redis.LIMIT.toMillis())
                        .password(password)
                        .build());
    }

    List<String> send(String name, String... arguments) {
        return flatten(jedis.sendCommand(() -> name.getBytes(UTF_8), arguments)).toList();
    }

    String dump() {
        var dump = new StringBuilder();
        for (String key : send("KEYS", "*")) {
            dump.append(key).append(' ').append(String.join(" ", content(key))).append('\n');
        }
        return dump.toString();
    }

    private List<String> content(String key) {
        String type = jedis.type(key);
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

    private static Stream<String> flatten(@Nullable Object reply) {
        if (reply instanceof List<?> items) {
            return items.stream().flatMap(RedisSession::flatten);
        }
        if (reply instanceof byte[] bytes) {
            return Stream.of(new String(bytes, UTF_8));
        }
        return reply == null ? Stream.empty() : Stream.of(reply.toString());
    }

    @Override
    public void close() {
        jedis.close();
    }
}
