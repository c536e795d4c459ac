package nl.aisgateway.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import nl.aisgateway.sandbox.stack.Redis;

/**
 * What one release stored for one invented PSU, in {@code src/test/resources/stored/<release>}. Each file has a line for
 * each row, command or answer: a name, a tab, and JSON.
 */
public record StoredSample(Path directory) {
    /** It seals nothing but the samples. */
    public static final String KEYS = "sample:" + Base64.getEncoder().encodeToString(new byte[32]);

    static final String PSU = "sample-user";
    static final Path ROOT = Path.of("src/test/resources/stored");
    static final ObjectMapper JSON = new ObjectMapper();

    private static final String HEX_RESTORE =
            "return redis.call('RESTORE', KEYS[1], 0, (ARGV[1]:gsub('..', function(h) return string.char(tonumber(h, 16)) end)))";

    public record Line(String name, String text) {
        public JsonNode json() {
            return parse(text);
        }

        @Override
        public String toString() {
            return name + "\t" + text;
        }
    }

    public static Stream<StoredSample> all() throws IOException {
        try (Stream<Path> releases = Files.list(ROOT)) {
            return releases.filter(Files::isDirectory).sorted().map(StoredSample::new).toList().stream();
        }
    }

    /** Whether {@code actual} has all that {@code expected} has. A later release may add fields and items. */
    public static boolean covers(JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            return expected.properties().stream()
                    .allMatch(field -> covers(actual.path(field.getKey()), field.getValue()));
        }
        if (expected.isArray()) {
            return expected.valueStream()
                    .allMatch(item -> actual.valueStream().anyMatch(candidate -> covers(candidate, item)));
        }
        return expected.equals(actual);
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Table by table, in an order that satisfies the foreign keys. */
    public List<Line> postgres() {
        return read("postgresql.tsv");
    }

    public List<JsonNode> rows(String table) {
        return postgres().stream()
                .filter(line -> line.name().equals(table))
                .map(Line::json)
                .toList();
    }

    /** Each line is a key, and its {@code DUMP} in hex. */
    public void restore(Redis redis) {
        read("redis.tsv")
                .forEach(key -> redis.command(
                        "EVAL", HEX_RESTORE, "1", key.name(), key.json().asText()));
    }

    /** A route, and the part of its answer that time does not change. */
    List<Line> answers() {
        return read("answers.tsv");
    }

    void write(String file, List<Line> lines) throws IOException {
        Files.createDirectories(directory);
        Files.write(directory.resolve(file), lines.stream().map(Line::toString).toList());
    }

    static JsonNode without(JsonNode answer, String... fields) {
        answer.path("items").forEach(item -> ((ObjectNode) item).remove(List.of(fields)));
        return JSON.createObjectNode().set("items", answer.path("items"));
    }

    private List<Line> read(String file) {
        try {
            return Files.readAllLines(directory.resolve(file)).stream()
                    .map(line -> line.split("\t", 2))
                    .map(parts -> new Line(parts[0], parts[1]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
