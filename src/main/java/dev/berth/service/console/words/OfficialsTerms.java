package dev.berth.service.console.words;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords the English of the rest of Berth for an official. Users' own values stand in double quotes, and are never reworded. */
final class OfficialsTerms {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private static final Pattern FLAG = Pattern.compile("(^|[ (])--[a-z]");
    private static final Pattern TERM =
            Pattern.compile(QUOTED.pattern() + "|(?<![\\w/.-])([Aa]gents?|[Hh]ospitals?|instance)(?![\\w/-]|\\.\\w)");

    private OfficialsTerms() {}

    /** Says applicant and place for agent and hospital. */
    static String in(String text) {
        return TERM.matcher(text)
                .replaceAll(
                        term -> Matcher.quoteReplacement(term.group(1) == null ? term.group() : plain(term.group())));
    }

    /** Drops the sentences that name a flag of the command line. */
    static String withoutFlags(String message) {
        StringBuilder kept = new StringBuilder();
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at < message.length(); at++) {
            quoted ^= message.charAt(at) == '"';
            if (at == message.length() - 1 || (!quoted && endsSentence(message, at))) {
                String sentence = message.substring(start, at + 1);
                kept.append(
                        FLAG.matcher(QUOTED.matcher(sentence).replaceAll("")).find() ? "" : sentence);
                start = at + 1;
            }
        }
        return kept.toString().strip();
    }

    private static boolean endsSentence(String message, int at) {
        return message.startsWith(". ", at) || message.startsWith("? ", at);
    }

    private static String plain(String term) {
        return term.replace("agent", "applicant")
                .replace("Agent", "Applicant")
                .replace("hospital", "place")
                .replace("Hospital", "Place")
                .replace("instance", "file");
    }
}
