package dev.berth.service.console.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pattern of the {@link PhraseCatalogue}, with its wording in each language.
 *
 * @param literals the text before, between and after its slots, so there is one more than there are slots
 * @param slots for each slot, the section whose phrases may fill it
 * @param wordings by the tag of a language, with {@code {0}} for the first slot
 */
record Phrase(List<String> literals, List<String> slots, Map<String, String> wordings) {
    private static final Pattern SLOT = Pattern.compile("\\{([a-z-]+)}");
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)}");

    /** A pattern is its own English, in the official's words. One that is a slot alone needs no other wording. */
    static Phrase of(String pattern, Map<String, String> given) {
        List<String> literals = List.of(SLOT.split(pattern, -1));
        List<String> slots =
                SLOT.matcher(pattern).results().map(slot -> slot.group(1)).toList();
        List<String> numbered = new ArrayList<>(literals);
        for (int slot = 0; slot < slots.size(); slot++) {
            numbered.set(slot, literals.get(slot) + "{" + slot + "}");
        }
        String english = OfficialsTerms.in(String.join("", numbered))
                .replaceAll("(?<!lower )quota", "shared limit")
                .replace("Quota", "Shared limit");
        Map<String, String> wordings = new HashMap<>(given);
        for (Language language : Language.values()) {
            if (language == Language.ENGLISH || english.equals("{0}")) {
                wordings.putIfAbsent(language.tag(), english);
            }
        }
        return new Phrase(literals, slots, Map.copyOf(wordings));
    }

    /** Whether a text begins and ends as this pattern does. */
    boolean frames(String text) {
        String first = literals.get(0);
        String last = literals.get(slots.size());
        return slots.isEmpty()
                ? text.equals(first)
                : text.length() >= first.length() + last.length() && text.startsWith(first) && text.endsWith(last);
    }

    static String fill(String wording, List<String> arguments) {
        return ARGUMENT.matcher(wording)
                .replaceAll(number -> Matcher.quoteReplacement(arguments.get(Integer.parseInt(number.group(1)))));
    }
}
