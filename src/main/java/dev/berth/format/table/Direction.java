package dev.berth.format.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which end of a column's numbers is the better one. */
enum Direction {
    LOWER,
    HIGHER;

    private static final String GOOD = "better|best|first|top|wins?|preferred|favou?rite";
    private static final String HIGH = "high(?:er|est)?|(?:larg|bigg|great)(?:er|est)|more|most";
    private static final String LOW = "low(?:er|est)?|(?:small|few)(?:er|est)|less|least";
    private static final String BAD = "worse|worst|last";

    /** As in "1 = highest" or "5 is worst". */
    private static final Pattern BY_NUMBER = Pattern.compile(
            "(\\d+)\\s*(?:=|:|is|being|for)\\s*(?:the )?(?:(" + GOOD + "|" + HIGH + ")|" + BAD + "|" + LOW + ")\\b");
    /** As in "lower is better" or "highest last". */
    private static final Pattern BY_WORD = Pattern.compile(
            "\\b(?:(" + HIGH + ")|" + LOW + ")\\b.*?\\b(?:(" + GOOD + "|" + HIGH + ")|" + BAD + "|" + LOW + ")\\b");

    /** What a header says of it in words, if anything. */
    static @Nullable Direction statedIn(String header) {
        String text = header.toLowerCase(Locale.ROOT);
        Matcher number = BY_NUMBER.matcher(text);
        if (number.find()) {
            return number.group(1).matches("0*[01]") == (number.group(2) != null) ? LOWER : HIGHER;
        }
        Matcher word = BY_WORD.matcher(text);
        if (word.find()) {
            return (word.group(1) != null) == (word.group(2) != null) ? HIGHER : LOWER;
        }
        return text.contains("descending") ? HIGHER : text.contains("ascending") ? LOWER : null;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
