package dev.berth.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.format.json.Json;
import dev.berth.format.json.ProblemJson;
import dev.berth.market.Problem;
import dev.berth.market.Warning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The small pieces of JSON that are kept in text columns and copied into events and responses. */
public final class StoredJson {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String EMPTY = "[]";

    private StoredJson() {}

    /** One object with the given fields. */
    public static byte[] object(Json.Value fields) {
        return Json.bytes(json -> {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        });
    }

    public static String objectText(Json.Value fields) {
        return new String(object(fields), UTF_8);
    }

    /** Copies the fields of a stored object into the object that is being written, which must have a field already. */
    public static void copyFields(String object, JsonGenerator json) throws IOException {
        if (!object.equals("{}")) {
            json.writeRaw(',');
            json.writeRaw(object, 1, object.length() - 2);
        }
    }

    /** The same object without one of its fields. */
    public static String without(String object, String field) {
        try {
            return MAPPER.writeValueAsString(((ObjectNode) MAPPER.readTree(object)).without(field));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String ofProblems(List<Problem> problems) {
        return new String(Json.bytes(json -> ProblemJson.write(problems, json)), UTF_8);
    }

    public static List<Problem> problems(String stored) {
        return read(stored, Problem[].class);
    }

    public static String ofWarnings(List<Warning> warnings) {
        return warnings.isEmpty()
                ? EMPTY
                : new String(Json.bytes(json -> ProblemJson.writeWarnings(warnings, json)), UTF_8);
    }

    public static List<Warning> warnings(String stored) {
        return stored.equals(EMPTY) ? List.of() : read(stored, Warning[].class);
    }

    private static <T> List<T> read(String stored, Class<T[]> type) {
        try {
            return List.of(MAPPER.readValue(stored, type));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
