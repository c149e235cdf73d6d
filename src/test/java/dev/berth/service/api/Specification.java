package dev.berth.service.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.keyword.AnnotationKeyword;
import dev.berth.service.Requests;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The files of {@code docs/api}, as judges of real messages. */
final class Specification {
    static final JsonNode OPENAPI = parse("openapi.yaml");
    static final JsonNode ASYNCAPI = parse("asyncapi.yaml");

    private static final String BASE = "berth:/";
    private static final Map<String, Schema> SCHEMAS = new HashMap<>();
    /** The documents' own sections, such as "paths", are no keywords of JSON Schema. */
    private static final Dialect DIALECT = Dialect.builder(Dialects.getDraft202012())
            .unknownKeywordFactory((keyword, context) -> new AnnotationKeyword(keyword))
            .build();

    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDialect(
            DIALECT,
            registry -> registry.schemas(address -> text(address.substring(BASE.length())))
                    .schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .formatAssertionsEnabled(true)
                            .build()));

    /** One method on one path, with the roles that may use it. */
    record Route(String method, String path, Set<String> roles) {
        boolean serves(String asked, String address) {
            return method.equals(asked) && address.matches(path.replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?");
        }

        String pointer() {
            return "/paths/" + escaped(path) + "/" + method.toLowerCase(Locale.ROOT);
        }
    }

    private Specification() {}

    static List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : OPENAPI.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                if (!operation.getKey().equals("parameters")) {
                    Set<String> roles = new TreeSet<>();
                    operation
                            .getValue()
                            .path("security")
                            .forEach(way -> roles.add(way.at("/bearer/0").asText()));
                    routes.add(new Route(operation.getKey().toUpperCase(Locale.ROOT), path.getKey(), roles));
                }
            }
        }
        return routes;
    }

    /** Fails unless OpenAPI describes the answer's status, its type and each of its fields. */
    static void check(String method, String address, Answer answer) {
        String response = answer.status() >= 400
                ? "/components/responses/Error"
                : routes().stream()
                                .filter(route -> route.serves(method, address))
                                .findFirst()
                                .orElseThrow()
                                .pointer()
                        + "/responses/" + answer.status();
        if (OPENAPI.at(response).has("$ref")) {
            response = OPENAPI.at(response).get("$ref").asText().substring(1);
        }
        String content =
                response + "/content/" + escaped(answer.header("Content-Type").replaceFirst(";.*", ""));
        assertThat(OPENAPI.at(content).isObject())
                .as("%s %s gave %s", method, address, answer)
                .isTrue();
        if (OPENAPI.at(content).has("schema")) {
            String schema = OPENAPI.at(content + "/schema/$ref").asText();
            assertThat(strictViolations("openapi.yaml" + schema, answer.json()))
                    .as("%s %s", method, address)
                    .isEmpty();
        }
    }

    static List<String> violations(String reference, JsonNode value) {
        return judge("{\"$ref\": \"" + reference + "\"}", value);
    }

    /** Counts a field that the schema does not mention too. Readers must bear with one, but Berth should send none. */
    static List<String> strictViolations(String reference, JsonNode value) {
        return judge("{\"$ref\": \"" + reference + "\", \"unevaluatedProperties\": false}", value);
    }

    static String text(String file) {
        try {
            return Files.readString(Path.of("docs", "api", file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static synchronized List<String> judge(String schema, JsonNode value) {
        return SCHEMAS
                .computeIfAbsent(
                        schema,
                        unused -> REGISTRY.getSchema(
                                SchemaLocation.of(BASE + SCHEMAS.size() + ".json"), Requests.parse(schema)))
                .validate(value)
                .stream()
                .map(Error::toString)
                .toList();
    }

    private static JsonNode parse(String file) {
        try {
            return new YAMLMapper().readTree(text(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String escaped(String key) {
        return key.replace("/", "~1");
    }
}
