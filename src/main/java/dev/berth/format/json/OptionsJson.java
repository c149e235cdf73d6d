package dev.berth.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.market.Findings;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.amend.Rerun;
import dev.berth.market.text.Spelling;
import dev.berth.market.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of a request as JSON. */
public final class OptionsJson {
    private static final String INVALID = "invalid-option";
    private static final List<String> FIELDS = List.of(
            "stability", "objective", "timeLimitSeconds", "seed", "ties", "rerun", "waitingLists", "certificate");
    private static final List<String> RERUNS =
            Arrays.stream(Rerun.values()).map(Rerun::word).toList();
    private static final List<String> STABILITIES = List.of(
            Stability.OCCUPANCY.word(),
            Stability.FIRST_COALITION.word(),
            Stability.STABLE.word(),
            Stability.NON_WASTEFUL.word());
    private static final List<String> TIES =
            Arrays.stream(Ties.values()).map(Ties::word).toList();
    private static final List<String> OBJECTIVES =
            Arrays.stream(Objective.values()).map(Objective::word).toList();

    private OptionsJson() {}

    /** Canonical: equal options give equal text. The seed and the ties are there only if they are not the default. */
    public static String toText(Options options) {
        return new String(Json.bytes(json -> write(options, json)), UTF_8);
    }

    /** The same with the options that only the service has. */
    public static String toText(Options options, @Nullable Rerun rerun, boolean waitingLists) {
        return toText(new StatedOptions(options, true, false, rerun, waitingLists ? true : null));
    }

    public static String toText(StatedOptions stated) {
        return new String(Json.bytes(json -> write(stated, json)), UTF_8);
    }

    /**
     * Reads what {@link #toText} wrote, or any other options.
     *
     * @throws InvalidInputException with every problem found
     */
    public static Options fromText(String text) {
        return statedInText(text).options();
    }

    /** The same, and tells a default that the text names from one that it leaves out. */
    public static StatedOptions statedInText(String text) {
        Findings findings = new Findings();
        try {
            StatedOptions options =
                    JsonCursor.read(new ByteArrayInputStream(text.getBytes(UTF_8)), findings, OptionsJson::read);
            findings.throwIfRefused();
            return options;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Options options, JsonGenerator json) throws IOException {
        write(new StatedOptions(options, true, false), json);
    }

    /** Leaves out a default stability or ties that the sender did not name, so that the receiver can tell. */
    public static void write(StatedOptions stated, JsonGenerator json) throws IOException {
        Options options = stated.options();
        json.writeStartObject();
        if (stated.namesStability()) {
            json.writeStringField("stability", options.stability().word());
        }
        json.writeStringField("objective", options.objective().word());
        json.writeFieldName("timeLimitSeconds");
        double seconds = Math.min(options.timeLimitSeconds(), Double.MAX_VALUE);
        json.writeNumber(BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString());
        if (options.seed() != null) {
            json.writeStringField("seed", options.seed());
        }
        if (stated.namesTies()) {
            json.writeStringField("ties", options.ties().word());
        }
        if (stated.rerun() != null) {
            json.writeStringField("rerun", stated.rerun().word());
        }
        if (stated.waitingLists() != null) {
            json.writeBooleanField("waitingLists", stated.waitingLists());
        }
        if (options.certificate()) {
            json.writeBooleanField("certificate", true);
        }
        json.writeEndObject();
    }

    public static StatedOptions read(JsonCursor cursor) throws IOException {
        Options options = Options.DEFAULT;
        if (cursor.isNull() || !cursor.isObject("an object of options")) {
            return StatedOptions.of(options);
        }
        Set<String> named = new HashSet<>();
        Rerun rerun = null;
        Boolean waitingLists = null;
        for (JsonCursor.Fields fields = cursor.fields(FIELDS); fields.next(); ) {
            if (!cursor.isNull()) {
                named.add(fields.name());
            }
            if (!FIELDS.contains(fields.name())) {
                fields.refuseUnknown("unknown-option", "an option");
            } else if (fields.name().equals("rerun")) {
                rerun = rerun(cursor);
            } else if (fields.name().equals("waitingLists")) {
                waitingLists = flag(cursor);
            } else if (fields.name().equals("certificate")) {
                options = options.withCertificate(Boolean.TRUE.equals(flag(cursor)));
            } else if (fields.name().equals("seed")) {
                options = options.withSeed(cursor.line("seed", INVALID));
            } else {
                String value = cursor.text("a word or a number");
                options = value == null ? options : with(options, fields.name(), value, cursor);
            }
        }
        return new StatedOptions(options, named.contains("stability"), named.contains("ties"), rerun, waitingLists);
    }

    private static @Nullable Rerun rerun(JsonCursor cursor) throws IOException {
        String word = cursor.text(Text.choices(RERUNS));
        if (word != null && !RERUNS.contains(word)) {
            String remedy = Spelling.suggest(word, RERUNS, "Use " + Text.choices(RERUNS) + ".");
            cursor.refuse(INVALID, "The rerun cannot be " + Text.quote(word) + ". " + remedy);
        }
        return word == null ? null : Rerun.ofWord(word).orElse(null);
    }

    private static @Nullable Boolean flag(JsonCursor cursor) throws IOException {
        boolean given =
                cursor.parser.currentToken().isBoolean() || (!cursor.isNull() && cursor.refuseType("true or false"));
        return given ? cursor.parser.getBooleanValue() : null;
    }

    /** Reads the value of {@code ties} alone; null if there is none. */
    static @Nullable Ties ties(JsonCursor cursor) throws IOException {
        String word = cursor.text(Text.choices(TIES));
        return word == null ? null : with(Options.DEFAULT, "ties", word, cursor).ties();
    }

    private static Options with(Options options, String name, String value, JsonCursor cursor) {
        if (name.equals("timeLimitSeconds")) {
            double seconds = seconds(value);
            if (Double.isFinite(seconds) && seconds >= 0) {
                return options.withTimeLimitSeconds(seconds);
            }
            cursor.refuse(INVALID, "The time limit is " + Text.quote(value) + ". Give seconds, such as 60.");
            return options;
        }
        List<String> words = switch (name) {
            case "stability" -> STABILITIES;
            case "ties" -> TIES;
            default -> OBJECTIVES;
        };
        if (!words.contains(value)) {
            String remedy = Spelling.suggest(value, words, "Use " + Text.choices(words) + ".");
            cursor.refuse(INVALID, "The " + name + " cannot be " + Text.quote(value) + ". " + remedy);
            return options;
        }
        return switch (name) {
            case "stability" -> options.withStability(Stability.ofWord(value).orElseThrow());
            case "ties" -> options.withTies(Ties.ofWord(value).orElseThrow());
            default -> options.withObjective(Objective.ofWord(value).orElseThrow());
        };
    }

    private static double seconds(String value) {
        try {
            // Adding zero turns a negative zero into the plain one.
            return value.matches("[-+.\\deE]{1,400}") ? Double.parseDouble(value) + 0.0 : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
