package nl.aisgateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** An OpenAPI document, as tests ask questions of it. */
record ApiDocument(JsonNode root) {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    record Route(String method, String path, JsonNode operation) {
        String id() {
            return operation.path("operationId").asText();
        }

        /** Empty for a public route. */
        String scope() {
            return operation.at("/security/0/bearer/0").asText();
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    static ApiDocument committed() {
        try {
            return new ApiDocument(new YAMLMapper()
                    .readTree(
                            Path.of("src/main/resources/META-INF/openapi.yaml").toFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Route> routes() {
        return root.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method ->
                                new Route(method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue())))
                .toList();
    }

    JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? root.at(node.get("$ref").asText().substring(1)) : node;
    }

    /** How the value departs from the schema. A field that the document does not name counts too. */
    List<String> violations(JsonNode schema, JsonNode value) {
        ObjectNode closed = schema.deepCopy();
        ObjectNode components = root.at("/components/schemas").deepCopy();
        components
                .findParents("properties")
                .forEach(object -> ((ObjectNode) object).put("additionalProperties", false));
        closed.set("$defs", components);
        closed.findParents("$ref").forEach(ApiDocument::pointAtDefinitions);
        components.findParents("$ref").forEach(ApiDocument::pointAtDefinitions);
        return SCHEMAS.getSchema(closed).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static void pointAtDefinitions(JsonNode reference) {
        ((ObjectNode) reference).put("$ref", reference.get("$ref").asText().replace("components/schemas", "$defs"));
    }
}
