package dev.berth.service.console.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The sentences of Berth's readers, as the grammar in {@code reader.txt} and the file beside it. A reader speaks English, and what it said is
 * stored as text with each version. So the console translates by parsing that text, which serves old versions too.
 */
final class PhraseCatalogue {
    static final PhraseCatalogue READER = load("reader-formats.txt", "reader.txt");

    /** Bounds the time and the depth of a parse. The readers cut users' values short, so their messages stay below it. */
    private static final int LONGEST = 2500;

    /** The slots whose text is copied as it is. */
    static final Map<String, Pattern> COPIED = Map.of(
            "text",
            Pattern.compile("(?s).*"),
            "unquoted",
            Pattern.compile("[^\"]*"),
            "word",
            Pattern.compile("[^\\s\"]+"));

    private final Map<String, List<Phrase>> sections;

    private PhraseCatalogue(Map<String, List<Phrase>> sections) {
        this.sections = sections;
    }

    Map<String, List<Phrase>> sections() {
        return sections;
    }

    /** Empty unless the whole text is a phrase of that section. */
    Optional<String> translate(String section, String text, Language language) {
        return text.length() > LONGEST ? Optional.empty() : new Parse(language).of(section, text);
    }

    private static List<String> lines(String resource) {
        try (InputStream in = requireNonNull(PhraseCatalogue.class.getResourceAsStream(resource))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static PhraseCatalogue load(String... resources) {
        List<String> lines = Stream.of(resources)
                .flatMap(resource -> lines(resource).stream())
                .toList();
        Map<String, List<Phrase>> sections = new HashMap<>();
        List<Phrase> section = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            String line = lines.get(at++);
            if (line.startsWith("[")) {
                section = sections.computeIfAbsent(line.substring(1, line.length() - 1), name -> new ArrayList<>());
                continue;
            }
            Map<String, String> wordings = new HashMap<>();
            while (at < lines.size() && lines.get(at).startsWith(" ")) {
                String[] parts = lines.get(at++).strip().split(" ", 2);
                wordings.put(parts[0], parts.length > 1 ? parts[1] : "");
            }
            section.add(Phrase.of(line, wordings));
        }
        return new PhraseCatalogue(sections);
    }

    /** A parse by recursive descent. It remembers each part that it has tried, so that going back stays cheap. */
    private final class Parse {
        private final Language language;
        private final Map<List<String>, Optional<String>> tried = new HashMap<>();

        Parse(Language language) {
            this.language = language;
        }

        Optional<String> of(String section, String text) {
            Pattern copied = COPIED.get(section);
            if (copied != null) {
                return Optional.of(text).filter(copied.asMatchPredicate());
            }
            List<String> key = List.of(section, text);
            if (!tried.containsKey(key)) {
                tried.put(key, firstThatFits(requireNonNull(sections.get(section), section), text));
            }
            return requireNonNull(tried.get(key));
        }

        private Optional<String> firstThatFits(List<Phrase> phrases, String text) {
            for (Phrase phrase : phrases) {
                String wording = phrase.wordings().get(language.tag());
                if (wording != null && phrase.frames(text)) {
                    Optional<List<String>> arguments = slots(
                            phrase, 0, text.substring(phrase.literals().get(0).length()));
                    if (arguments.isPresent()) {
                        return Optional.of(Phrase.fill(wording, arguments.get()));
                    }
                }
            }
            return Optional.empty();
        }

        /** Translates the slots from this one on, each as short as lets the rest fit. The text starts at this slot. */
        private Optional<List<String>> slots(Phrase phrase, int slot, String text) {
            if (slot == phrase.slots().size()) {
                return text.isEmpty() ? Optional.of(List.of()) : Optional.empty();
            }
            String after = phrase.literals().get(slot + 1);
            boolean isLast = slot + 1 == phrase.slots().size();
            int end = text.indexOf(after, isLast ? text.length() - after.length() : 0);
            for (; end >= 0; end = isLast ? -1 : text.indexOf(after, end + 1)) {
                String filled =
                        of(phrase.slots().get(slot), text.substring(0, end)).orElse(null);
                if (filled != null) {
                    Optional<List<String>> rest = slots(phrase, slot + 1, text.substring(end + after.length()));
                    if (rest.isPresent()) {
                        return Optional.of(Stream.concat(Stream.of(filled), rest.get().stream())
                                .toList());
                    }
                }
            }
            return Optional.empty();
        }
    }
}
