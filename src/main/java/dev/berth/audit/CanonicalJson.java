package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.format.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;

/**
 * One text for each JSON value, so that a hash survives a tool that reformats it: keys sorted, no white space, and
 * numbers as plain decimals without trailing zeros. On the values that Berth writes, this is RFC 8785.
 */
public final class CanonicalJson {
    /** Refuses what a lenient reader would smooth over, since that could hide a change. */
    static final ObjectMapper STRICT = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .build();

    private static final ObjectReader ONE_VALUE =
            STRICT.readerFor(JsonNode.class).with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final int MOST_PLAIN_DIGITS = 400;

    /** Near the end of an integer's range, a number could be read and yet not be read again once it is written. */
    private static final int LARGEST_EXPONENT = 1_000_000_000;

    private CanonicalJson() {}

    /**
     * One object with the fields of all these.
     *
     * @throws IllegalArgumentException if one is not an object, or two share a field
     */
    public static String merge(String... objects) {
        ObjectNode merged = STRICT.createObjectNode();
        for (String object : objects) {
            parse(object).forEachEntry((name, value) -> {
                if (merged.replace(name, value) != null) {
                    throw new IllegalArgumentException("The field \"" + name + "\" occurs twice.");
                }
            });
        }
        return of(merged);
    }

    static ObjectNode parse(String object) {
        try {
            JsonNode value = ONE_VALUE.readTree(object);
            if (value instanceof ObjectNode fields) {
                return fields;
            }
            throw new IllegalArgumentException("A JSON object was expected.");
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Some JSON is malformed.", e);
        }
    }

    static String of(JsonNode value) {
        return new String(Json.bytes(json -> write(value, json)), UTF_8);
    }

    static void writeFields(JsonNode object, JsonGenerator json) throws IOException {
        Map<String, JsonNode> sorted = new TreeMap<>();
        object.forEachEntry(sorted::put);
        for (Map.Entry<String, JsonNode> field : sorted.entrySet()) {
            json.writeFieldName(field.getKey());
            write(field.getValue(), json);
        }
    }

    private static void write(JsonNode value, JsonGenerator json) throws IOException {
        if (value.isObject()) {
            json.writeStartObject();
            writeFields(value, json);
            json.writeEndObject();
        } else if (value.isArray()) {
            json.writeStartArray();
            for (JsonNode element : value) {
                write(element, json);
            }
            json.writeEndArray();
        } else if (value.isTextual()) {
            json.writeString(value.textValue());
        } else if (value.isFloatingPointNumber()) {
            if (Math.abs((long) value.decimalValue().scale()) > LARGEST_EXPONENT) {
                throw new NumberFormatException("An exponent is out of range.");
            }
            BigDecimal number = value.decimalValue().stripTrailingZeros();
            json.writeNumber(Math.abs(number.scale()) > MOST_PLAIN_DIGITS ? number.toString() : number.toPlainString());
        } else {
            json.writeRawValue(value.asText());
        }
    }
}
