package dev.berth.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.allocate.Certification;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Summary;
import dev.berth.allocate.Timings;
import dev.berth.format.reading.Reading;
import dev.berth.market.Ties;
import dev.berth.verify.certificate.Certificate;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A result as JSON. Its fields come in three groups, so that the service can keep back those that name agents. */
public final class ResultJson {
    private ResultJson() {}

    /** Writes the whole result on one line, and leaves the stream open. */
    public static void write(Result result, OutputStream out) throws IOException {
        write(result, Reading.of(List.of()), out);
    }

    /** The same, with how its input was read. */
    public static void write(Result result, Reading reading, OutputStream out) throws IOException {
        write(result, reading, json -> {}, out);
    }

    /** The same, with further fields. */
    public static void write(Result result, Reading reading, Json.Value fields, OutputStream out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            writeFigures(result, json);
            writeNamed(result, json);
            ReadingJson.writeField(reading, json);
            fields.writeTo(json);
            Placed placed = result.placed();
            if (placed != null) {
                AssignmentsJson.write(placed.matching(), json);
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Writes every field that names no agent into an open object. */
    public static void writeFigures(Result result, JsonGenerator json) throws IOException {
        json.writeStringField("status", result.status().word());
        Placed placed = result.placed();
        if (placed != null) {
            json.writeStringField("stability", placed.stability().word());
            json.writeBooleanField("optimal", result.optimal());
            json.writeNumberField("size", placed.size());
            json.writeNumberField("sizeBound", placed.sizeBound());
            json.writeNumberField("blockingPairs", placed.blockingPairs());
            Long applicants = placed.blockingApplicants();
            if (applicants != null) {
                json.writeNumberField("blockingApplicants", applicants);
            }
        }
        if (result.basedOn() != null) {
            json.writeStringField("basedOn", result.basedOn());
        }
        Long protectedPairs = result.protectedPairs();
        if (protectedPairs != null) {
            json.writeNumberField("protectedPairs", protectedPairs);
        }
        json.writeBooleanField("cutShort", result.cutShort());
        json.writeStringField("method", result.method());
        json.writeStringField("seed", result.seed());
        if (result.ties() != Ties.LOTTERY) {
            json.writeStringField("ties", result.ties().word());
        }
        Certification certification = result.certification();
        if (certification != null) {
            json.writeBooleanField("certified", certification.isCertified());
        }
        Certificate certificate = result.certificate();
        if (certificate != null) {
            json.writeStringField("certificateHash", CertificateJson.hash(certificate));
        }
        if (placed != null) {
            json.writeFieldName("summary");
            writeSummary(placed.summary(), json);
        }
        Timings timings = result.timings();
        json.writeObjectFieldStart("timings");
        writeMillis("readMillis", timings.readMillis(), json);
        writeMillis("solveMillis", timings.solveMillis(), json);
        writeMillis("verifyMillis", timings.verifyMillis(), json);
        if (certification != null) {
            writeMillis("proveMillis", certification.proveMillis(), json);
            writeMillis("checkMillis", certification.checkMillis(), json);
        }
        json.writeEndObject();
    }

    /** Writes {@code warnings} and, with a matching, {@code blockingPairExamples} into an open object. */
    public static void writeNamed(Result result, JsonGenerator json) throws IOException {
        json.writeFieldName("warnings");
        ProblemJson.writeWarnings(result.warnings(), json);
        Placed placed = result.placed();
        if (placed != null) {
            json.writeArrayFieldStart("blockingPairExamples");
            for (Summary.BlockingPair pair : placed.summary().blockingPairs()) {
                json.writeStartObject();
                json.writeStringField("agent", pair.agent());
                json.writeStringField("hospital", pair.hospital());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    /** Writes a summary's figures as one object. */
    public static void writeSummary(Summary summary, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeArrayFieldStart("choices");
        for (Summary.ChoiceCount choice : summary.choices()) {
            json.writeStartObject();
            json.writeNumberField("choice", choice.choice());
            json.writeNumberField("agents", choice.agents());
            json.writeNumberField("seats", choice.seats());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("sizes");
        for (Summary.SizeShare size : summary.sizes()) {
            json.writeStartObject();
            json.writeNumberField("size", size.size());
            json.writeNumberField("agents", size.agents());
            json.writeNumberField("placed", size.placed());
            json.writeNumberField("share", Math.round(size.share() * 10_000) / 10_000.0);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("emptySeats", summary.emptySeats());
        json.writeEndObject();
    }

    private static void writeMillis(String field, double millis, JsonGenerator json) throws IOException {
        json.writeNumberField(field, Math.round(millis * 1000) / 1000.0);
    }
}
