package dev.berth.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.market.Findings;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Lottery;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.text.Text;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.ProofStep;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A certificate as JSON. */
public final class CertificateJson {
    private static final String FORMAT = "dev.berth.certificate.v1";
    private static final String INVALID = "invalid-certificate";
    private static final List<String> FIELDS =
            List.of("format", "market", "seed", "ties", "claim", "stability", "bound", "steps");

    private final Findings findings = new Findings();
    private final Map<String, String> texts = new HashMap<>();
    private final List<ProofStep> steps = new ArrayList<>();

    private CertificateJson() {}

    /** Canonical: equal certificates give equal bytes. */
    public static byte[] bytes(Certificate certificate) {
        return Json.bytes(json -> {
            json.writeStartObject();
            json.writeStringField("format", FORMAT);
            json.writeStringField("market", certificate.market());
            writeClaim(certificate, json);
            json.writeArrayFieldStart("steps");
            for (ProofStep step : certificate.steps()) {
                json.writeString(step.text());
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    /** The SHA-256 of its {@link #bytes}, in hexadecimal. */
    public static String hash(Certificate certificate) {
        return HexFormat.of().formatHex(Lottery.sha256().digest(bytes(certificate)));
    }

    /** Writes what is claimed, and for which lottery, into an open object. */
    public static void writeClaim(Certificate certificate, JsonGenerator json) throws IOException {
        json.writeStringField("seed", certificate.seed());
        json.writeStringField("ties", certificate.ties().word());
        json.writeStringField("claim", certificate.claim().kind().word());
        json.writeStringField("stability", certificate.claim().stability().word());
        if (certificate.claim().kind() != Assertion.Kind.NONE_EXISTS) {
            json.writeNumberField("bound", certificate.claim().bound());
        }
    }

    /**
     * Reads a certificate in any layout and order of keys.
     *
     * @throws InvalidInputException if this is none
     */
    public static Certificate read(InputStream in) throws IOException {
        CertificateJson reader = new CertificateJson();
        JsonCursor.read(in, reader.findings, reader::readFields);
        return reader.certificate();
    }

    private boolean readFields(JsonCursor cursor) throws IOException {
        if (!cursor.isObject("a certificate")) {
            return false;
        }
        for (JsonCursor.Fields fields = cursor.fields(FIELDS); fields.next(); ) {
            if (!FIELDS.contains(fields.name())) {
                fields.refuseUnknown(INVALID, "a field of a certificate");
            } else if (fields.name().equals("steps")) {
                readSteps(cursor);
            } else {
                texts.put(fields.name(), cursor.line(fields.name(), INVALID));
            }
        }
        return true;
    }

    private void readSteps(JsonCursor cursor) throws IOException {
        for (boolean isArray = cursor.isArray("an array of steps"); isArray && cursor.nextElement(); ) {
            String text = Objects.requireNonNullElse(cursor.text("a step"), "");
            ProofStep.parse(text)
                    .ifPresentOrElse(steps::add, () -> cursor.refuse(INVALID, Text.quote(text) + " is not a step."));
        }
    }

    private Certificate certificate() {
        if (!FORMAT.equals(texts.get("format"))) {
            throw new InvalidInputException(
                    INVALID,
                    "This is not a certificate in the format " + FORMAT
                            + ". Get one with 'berth solve --certificate FILE'.",
                    "/format");
        }
        findings.throwIfRefused();
        Assertion.Kind kind = field("claim", Assertion.Kind::ofWord);
        boolean hasBound = kind != Assertion.Kind.NONE_EXISTS;
        if (!hasBound && texts.containsKey("bound")) {
            throw new InvalidInputException(INVALID, "The claim " + kind.word() + " takes no bound.", "/bound");
        }
        Assertion claim = new Assertion(
                kind,
                field("stability", word -> Stability.ofWord(word).filter(notion -> notion != Stability.NONE)),
                hasBound
                        ? field(
                                "bound",
                                digits -> Optional.of(digits)
                                        .filter(all -> all.matches("\\d{1,18}"))
                                        .map(Long::valueOf))
                        : 0);
        return new Certificate(
                field("market", Optional::of), field("seed", Optional::of), field("ties", Ties::ofWord), claim, steps);
    }

    private <T> T field(String name, Function<String, Optional<T>> meaning) {
        String text = texts.get(name);
        return Optional.ofNullable(text)
                .flatMap(meaning)
                .orElseThrow(() -> new InvalidInputException(
                        INVALID,
                        "The certificate's " + name
                                + (text == null ? " is missing." : " cannot be " + Text.quote(text) + "."),
                        "/" + name));
    }
}
