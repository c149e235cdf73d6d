package dev.berth.audit;

import static dev.berth.audit.CanonicalJson.STRICT;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.format.json.Json;
import dev.berth.market.Assignment;
import dev.berth.market.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Bundle} in any layout and key order. The result and its assignments may have fields that this release
 * does not know, since the result's hash covers them. Anywhere else no hash would, so an unknown field is refused.
 */
final class BundleReader {
    private static final Set<String> SHORT_FIELDS =
            Set.of("format", "requestId", "key", "checkpoint", "entries", "options", "request", "certificate");

    private final JsonParser parser;
    private final ObjectNode fields = STRICT.createObjectNode();
    private final Map<String, String> addedFields = new HashMap<>();
    private @Nullable RecordedResult result;
    private byte @Nullable [] instance;
    private byte @Nullable [] sentInstance;

    private BundleReader(JsonParser parser) {
        this.parser = parser;
    }

    /** Empty if the JSON is not meant to be a bundle at all. */
    static Optional<Bundle> read(InputStream in) throws IOException {
        try (JsonParser parser = STRICT.createParser(in)) {
            return new BundleReader(parser).bundle();
        } catch (NumberFormatException exponentOverflows) {
            throw malformed("a number's exponent is out of range");
        }
    }

    private Optional<Bundle> bundle() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            return Optional.empty();
        }
        String unknown = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            if (SHORT_FIELDS.contains(name)) {
                fields.set(name, STRICT.readTree(parser));
            } else if (name.equals("result")) {
                result = result();
            } else if (name.equals("instance")) {
                instance = gzipped();
            } else if (name.equals("sentInstance")) {
                sentInstance = gzipped();
            } else {
                unknown = name;
                parser.skipChildren();
            }
        }
        if (!fields.has("checkpoint") && !fields.has("entries")) {
            return Optional.empty();
        }
        require(
                BundleWriter.FORMAT.equals(fields.path("format").textValue()),
                "its format is not " + BundleWriter.FORMAT + ", the one that this version of Berth reads");
        require(unknown == null, "it has the unknown field " + Text.quote(String.valueOf(unknown)));
        require(parser.nextToken() == null, "more follows its end");
        require(fields.path("entries").isArray() && !fields.get("entries").isEmpty(), "it has no entries");
        require(
                fields.has("request") ? fields.get("request").isObject() : sentInstance == null,
                "its request is missing or is not an object");
        return Optional.of(new Bundle(
                text(fields.path("requestId")),
                text(fields.path("key")),
                text(fields.path("checkpoint")),
                fields.get("entries").valueStream().map(BundleReader::included).toList(),
                fields.has("options") ? CanonicalJson.of(fields.get("options")) : null,
                result,
                instance,
                fields.has("request")
                        ? new Bundle.RerunPart(CanonicalJson.of(fields.get("request")), sentInstance)
                        : null,
                fields.has("certificate") ? fields.get("certificate").toString() : null));
    }

    private RecordedResult result() throws IOException {
        require(parser.hasToken(JsonToken.START_OBJECT), "its result is not an object");
        ObjectNode others = STRICT.createObjectNode();
        List<Assignment> assignments = null;
        List<String> unmatched = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            switch (name) {
                case "assignments" -> assignments = array(this::assignment);
                case "unmatched" -> unmatched = array(BundleReader::text);
                default -> others.set(name, STRICT.readTree(parser));
            }
        }
        require((assignments == null) == (unmatched == null), "its result lacks assignments or unmatched");
        return new RecordedResult(CanonicalJson.of(others), assignments, unmatched, addedFields);
    }

    private <T> List<T> array(Function<JsonNode, T> element) throws IOException {
        require(parser.hasToken(JsonToken.START_ARRAY), "an array of its result is not an array");
        List<T> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.add(element.apply(STRICT.readTree(parser)));
        }
        return elements;
    }

    private byte[] gzipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes);
                JsonGenerator json = Json.generator(gzip)) {
            int depth = 0;
            do {
                json.copyCurrentEventExact(parser);
                depth += parser.currentToken().isStructStart()
                        ? 1
                        : parser.currentToken().isStructEnd() ? -1 : 0;
            } while (depth > 0 && parser.nextToken() != null);
        }
        return bytes.toByteArray();
    }

    private static Bundle.Included included(JsonNode entry) {
        require(
                entry.size() == 3
                        && (entry.path("position").isInt()
                                || entry.path("position").isLong())
                        && entry.path("proof").isArray(),
                "an entry is not a position, a text and a proof");
        return new Bundle.Included(
                entry.get("position").longValue(),
                text(entry.path("entry")),
                entry.get("proof").valueStream().map(BundleReader::text).toList());
    }

    private Assignment assignment(JsonNode row) {
        require(row.path("choice").isInt(), "an assignment is not an agent, a hospital and a choice");
        String agent = text(row.path("agent"));
        String hospital = text(row.path("hospital"));
        int choice = row.get("choice").intValue();
        ObjectNode added = ((ObjectNode) row).remove(List.of("agent", "hospital", "choice"));
        boolean stays = added.path("stays").booleanValue();
        if (added.size() > (stays ? 1 : 0)) {
            addedFields.put(agent, CanonicalJson.of(added));
        }
        return new Assignment(agent, hospital, choice, stays);
    }

    private static String text(JsonNode value) {
        require(value.isTextual(), "a text is missing or is another kind of value");
        return value.textValue();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw malformed(otherwise);
        }
    }

    private static Refutation malformed(String why) {
        return new Refutation("malformed-bundle", null, "The bundle is not as Berth writes it: " + why + ".");
    }
}
