package dev.berth.service.console.letters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.HospitalLoad;
import dev.berth.market.profile.ProfileSource;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Outcome;
import dev.berth.service.console.version.Outcomes;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.view.Spreadsheet;
import dev.berth.service.console.view.Typed;
import dev.berth.service.console.words.Words;
import dev.berth.service.console.words.WordsResolver;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the letters of one version. It holds one letter and one batch of names at a time, however many there are. */
final class Letters {
    private static final List<String> FIELDS = List.of(
            "name",
            "id",
            "date",
            "office",
            "market",
            "result",
            "place",
            "reasons",
            "waiting",
            "free-seats",
            "reply-by",
            "appeal");
    /** Where the letters go in the template of the document. */
    private static final String LETTERS = "<!--letters-->";

    private static final int BATCH = 500;

    private final OpenVersion version;
    private final Words words;
    private final Outcomes outcomes;
    private final Wording wording;
    private final Map<String, String> common;

    Letters(OpenVersion version, LetterSettings settings, LocalDate date) {
        this.version = version;
        this.words = version.words();
        this.outcomes = new Outcomes(version);
        this.wording = new Wording(settings.wording());
        this.common = Map.of(
                "date", words.date(date),
                "office", settings.office(),
                "market", version.heading().title(),
                "reply-by", Typed.date(settings.replyBy()).map(words::date).orElse(""),
                "appeal", settings.appeal());
    }

    /** The names of the placeholders, which are the columns of the table too. */
    static List<String> placeholders(ProfileSource profiles) {
        return Stream.concat(
                        FIELDS.stream(),
                        profiles.agentFields().detailKeys().stream().map(key -> Wording.DETAIL + key))
                .toList();
    }

    /** What a placeholder is replaced by, in words. */
    static String meaning(String placeholder, Words words) {
        return named("placeholder-", placeholder, words);
    }

    private static String named(String prefix, String placeholder, Words words) {
        return placeholder.startsWith(Wording.DETAIL)
                ? words.say(prefix + "detail", placeholder.substring(Wording.DETAIL.length()))
                : words.say(prefix + placeholder);
    }

    List<String> paragraphs(int agent) {
        return wording.fill(values(agent));
    }

    void writeDocument(int[] agents, OutputStream out) throws IOException {
        Writer html = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        String frame = WordsResolver.render(
                LetterTemplates.letterDocument(
                        version.heading(), words.language().tag(), agents.length),
                words);
        html.write(frame, 0, frame.indexOf(LETTERS));
        for (int at = 0; at < agents.length; at++) {
            preload(agents, at);
            html.write(WordsResolver.render(LetterTemplates.letter(version.heading(), paragraphs(agents[at])), words));
        }
        html.write(frame.substring(frame.indexOf(LETTERS) + LETTERS.length()));
        html.flush();
    }

    /** Each row says which version it is of, and whether that is in force. */
    void writeTable(int[] agents, OutputStream out) throws IOException {
        List<String> fields = placeholders(version.profiles());
        Heading heading = version.heading();
        Spreadsheet sheet = new Spreadsheet(out);
        sheet.row(Stream.concat(fields.stream(), Stream.of("letter", "version", "state"))
                .map(field -> named("merge-", field, words))
                .toList());
        for (int at = 0; at < agents.length; at++) {
            preload(agents, at);
            Map<String, String> values = values(agents[at]);
            Stream<String> more = Stream.of(
                    String.join("\n\n", wording.fill(values)),
                    heading.version(),
                    heading.state().label());
            sheet.row(Stream.concat(fields.stream().map(field -> values.getOrDefault(field, "")), more)
                    .toList());
        }
        sheet.flush();
    }

    private void preload(int[] agents, int at) {
        if (at == 0 && agents.length > 1) {
            version.profiles()
                    .preloadHospitals(version.seats().places().stream()
                            .map(HospitalLoad::hospital)
                            .toList());
        }
        if (at % BATCH == 0) {
            version.preload(Arrays.stream(agents, at, Math.min(agents.length, at + BATCH))
                    .boxed()
                    .toList());
        }
    }

    private Map<String, String> values(int agent) {
        Person person = version.person(agent);
        Outcome outcome = outcomes.of(agent);
        Map<String, String> values = new HashMap<>(common);
        values.put("name", person.label());
        values.put("id", person.id());
        values.put("result", outcome.result().headline());
        values.put(
                "place",
                Seat.of(version.placement(agent), version.profiles(), words).place());
        values.put(
                "reasons",
                outcome.questions().stream()
                        .map(question -> bullets(
                                question.text(),
                                question.answers().stream()
                                        .map(Outcome.Why::sentence)
                                        .toList()))
                        .collect(Collectors.joining("\n\n")));
        values.put(
                "waiting", outcome.waiting().isEmpty() ? "" : bullets(words.say("letter-waiting"), outcome.waiting()));
        values.put("free-seats", outcome.freeSeats());
        version.profiles()
                .agent(person.id())
                .details()
                .forEach((key, value) -> values.put(Wording.DETAIL + key, value));
        return values;
    }

    private String bullets(String title, List<String> items) {
        return items.stream()
                .map(item -> words.say("letter-bullet") + item)
                .collect(Collectors.joining("\n", title + "\n", ""));
    }
}
