package dev.berth.cli.submit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.berth.market.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JSON object from the service, read loosely, since a later release may add to it: its values and its arrays. */
final class Document {
    private static final JsonFactory JSON = new JsonFactory();

    private final Map<String, String> values = new HashMap<>();
    private final Map<String, List<Document>> arrays = new HashMap<>();

    private Document() {}

    static Document parse(byte[] bytes) throws IOException {
        try (JsonParser json = JSON.createParser(bytes)) {
            json.nextToken();
            return read(json);
        }
    }

    /** A field's value as text; empty if it is missing or null. */
    String text(String field) {
        return values.getOrDefault(field, "");
    }

    List<Document> objects(String field) {
        return arrays.getOrDefault(field, List.of());
    }

    List<Problem> problems() {
        return objects("errors").stream()
                .map(error -> new Problem(error.text("code"), error.text("message"), error.text("where")))
                .toList();
    }

    private static Document read(JsonParser json) throws IOException {
        Document document = new Document();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_ARRAY) {
                document.arrays.put(field, readObjects(json));
            } else if (value == JsonToken.START_OBJECT) {
                json.skipChildren();
            } else if (value != JsonToken.VALUE_NULL) {
                document.values.put(field, json.getText());
            }
        }
        return document;
    }

    private static List<Document> readObjects(JsonParser json) throws IOException {
        List<Document> objects = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (json.isExpectedStartObjectToken()) {
                objects.add(read(json));
            } else {
                json.skipChildren();
            }
        }
        return objects;
    }
}
