package dev.berth.market.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What someone typed to find a name or an id. It matches a text that has each of its words, in any order. */
public record SearchText(List<String> words) {
    /** Letters that Unicode does not take apart, but that people type without their stroke or ligature. */
    private static final Map<Character, String> PLAIN = Map.of(
            'ø', "o", 'ł', "l", 'đ', "d", 'ð', "d", 'ħ', "h", 'þ', "th", 'æ', "ae", 'œ', "oe", 'ß', "ss", '’', "'");

    /** Filled as characters are met. Threads may race, since each would write the same text. */
    private static final @Nullable String[] FOLDED = new String[Character.MAX_VALUE + 1];

    public static SearchText of(String typed) {
        return new SearchText(Stream.of(typed.split("[\\s\\p{Z},]+"))
                .map(SearchText::fold)
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList());
    }

    /** The text without case, accents, width or spaces, and with katakana as hiragana. Stored names are indexed in this form. */
    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            int character = text.codePointAt(at);
            at += Character.charCount(character);
            String known = character < FOLDED.length ? FOLDED[character] : null;
            if (known == null) {
                known = fold(character);
                if (character < FOLDED.length) {
                    FOLDED[character] = known;
                }
            }
            if (known.length() == 1) {
                folded.append(known.charAt(0));
            } else {
                folded.append(known);
            }
        }
        return folded.toString();
    }

    public boolean matches(String text) {
        return matchesFolded(fold(text));
    }

    /** The same for a text that is folded already. */
    public boolean matchesFolded(String folded) {
        for (String word : words) {
            if (!folded.contains(word)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the text starts with the first word. */
    public boolean starts(String text) {
        return words.isEmpty() || fold(text).startsWith(words.get(0));
    }

    private static String fold(int character) {
        StringBuilder folded = new StringBuilder();
        String lower = Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        for (int at = 0; at < lower.length(); at++) {
            char part = lower.charAt(at);
            int type = Character.getType(part);
            if (part >= 'ァ' && part <= 'ヶ') {
                folded.append((char) (part - 'ァ' + 'ぁ'));
            } else if (type != Character.NON_SPACING_MARK
                    && type != Character.FORMAT
                    && type != Character.CONTROL
                    && !Character.isSpaceChar(part)) {
                folded.append(PLAIN.getOrDefault(part, String.valueOf(part)));
            }
        }
        return folded.toString();
    }
}
