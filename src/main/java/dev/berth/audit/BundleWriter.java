package dev.berth.audit;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.format.json.AssignmentsJson;
import dev.berth.format.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Streams a {@link Bundle} as one JSON object, its short fields first. */
public final class BundleWriter {
    static final String FORMAT = "dev.berth.audit-bundle.v1";

    private BundleWriter() {}

    /** Leaves the stream open. */
    public static void write(Bundle bundle, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            json.writeStringField("format", FORMAT);
            json.writeStringField("requestId", bundle.requestId());
            json.writeStringField("key", bundle.key());
            json.writeStringField("checkpoint", bundle.checkpoint());
            json.writeArrayFieldStart("entries");
            for (Bundle.Included included : bundle.entries()) {
                writeEntry(included, json);
            }
            json.writeEndArray();
            if (bundle.options() != null) {
                json.writeFieldName("options");
                json.writeRawValue(bundle.options());
            }
            Bundle.RerunPart rerun = bundle.rerun();
            if (rerun != null) {
                json.writeFieldName("request");
                json.writeRawValue(rerun.request());
            }
            if (bundle.result() != null) {
                writeResult(bundle.result(), json);
            }
            if (bundle.certificate() != null) {
                json.writeFieldName("certificate");
                json.writeRawValue(bundle.certificate());
            }
            writeInstance("instance", bundle.instance(), json, out);
            writeInstance("sentInstance", rerun == null ? null : rerun.sentInstance(), json, out);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeInstance(String field, byte @Nullable [] gzipped, JsonGenerator json, OutputStream out)
            throws IOException {
        if (gzipped != null) {
            json.writeFieldName(field);
            json.writeRawValue("");
            json.flush();
            try (InputStream instance = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
                instance.transferTo(out);
            }
        }
    }

    private static void writeEntry(Bundle.Included included, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeNumberField("position", included.position());
        json.writeStringField("entry", included.entry());
        json.writeFieldName("proof");
        json.writeArray(
                included.proof().toArray(String[]::new), 0, included.proof().size());
        json.writeEndObject();
    }

    private static void writeResult(RecordedResult result, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("result");
        CanonicalJson.writeFields(CanonicalJson.parse(result.fields()), json);
        if (result.assignments() != null && result.unmatched() != null) {
            AssignmentsJson.write(result.assignments(), result.unmatched(), json);
        }
        json.writeEndObject();
    }
}
