package dev.berth.format.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.allocate.Options;
import dev.berth.format.json.AmendmentJson;
import dev.berth.format.json.Json;
import dev.berth.format.json.JsonCursor;
import dev.berth.format.json.OptionsJson;
import dev.berth.format.json.StatedOptions;
import dev.berth.market.Findings;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Problem;
import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.Rerun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a request that builds on the published version asks for, as it is stored, hashed and put in a bundle. It has an
 * amendment or the hash of a whole instance, and no names or details.
 *
 * @param stated the options as they were sent, with the rerun always named
 */
public record RerunRequest(
        StatedOptions stated,
        @Nullable Amendment amendment,
        @Nullable String instanceRef) {
    private static final List<String> FIELDS = List.of("options", "amend", "instanceRef");

    /**
     * Reads what {@link #toText} wrote.
     *
     * @throws InvalidInputException if it is something else
     */
    public static RerunRequest fromText(String text) {
        Findings findings = new Findings();
        try {
            RerunRequest request =
                    JsonCursor.read(new ByteArrayInputStream(text.getBytes(UTF_8)), findings, RerunRequest::read);
            findings.throwIfRefused();
            return request;
        } catch (IOException e) {
            throw new UncheckedIOException("An array cannot fail to be read", e);
        }
    }

    public Rerun rerun() {
        return Objects.requireNonNull(stated.rerun());
    }

    /** The options to solve under, after a version with these. They name the notion that is the default for the instance. */
    public Options optionsAfter(Options base, Instance instance) {
        Problem refusal = instance.hasRules()
                ? stated.refusalForRules("/options/stability").orElse(null)
                : null;
        if (refusal != null) {
            throw new InvalidInputException(List.of(refusal));
        }
        Options options = stated.after(base.seed(), base.ties());
        return options.withStability(options.stabilityFor(instance));
    }

    public String toText() {
        return new String(Json.bytes(this::write), UTF_8);
    }

    private void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeFieldName("options");
        OptionsJson.write(stated, json);
        if (amendment != null) {
            json.writeFieldName("amend");
            AmendmentJson.write(amendment, json);
        }
        if (instanceRef != null) {
            json.writeStringField("instanceRef", instanceRef);
        }
        json.writeEndObject();
    }

    private static RerunRequest read(JsonCursor cursor) throws IOException {
        StatedOptions stated = StatedOptions.of(Options.DEFAULT);
        Amendment amendment = null;
        String instanceRef = null;
        if (cursor.isObject("an object")) {
            for (JsonCursor.Fields fields = cursor.fields(FIELDS); fields.next(); ) {
                switch (fields.name()) {
                    case "options" -> stated = OptionsJson.read(cursor);
                    case "amend" -> amendment = AmendmentJson.read(cursor, Limits.NONE);
                    case "instanceRef" -> instanceRef = cursor.text("a hash");
                    default -> fields.refuseUnknown("unknown-field", "a field of a rerun");
                }
            }
        }
        if (stated.rerun() == null || (amendment == null) == (instanceRef == null)) {
            cursor.refuse("invalid-request", "This is not a rerun as Berth stores it.");
        }
        return new RerunRequest(stated, amendment, instanceRef);
    }
}
