package dev.berth.service.console.words;

import dev.berth.market.Problem;
import dev.berth.market.Warning;

/**
 * A problem or a warning as an official reads it.
 *
 * @param summary what kind of thing it is; may be empty
 * @param where the file, row and column, or the label of a field; may be empty
 * @param particulars the values and the remedy; may be empty
 */
public record Remark(String summary, String where, Translation particulars) {
    /** A sentence that is already in the page's language. */
    public static Remark about(String where, String sentence) {
        return new Remark(sentence, where, Translation.NONE);
    }

    public static Remark of(Problem problem, Words words) {
        return new Remark(
                summary("problem-" + problem.code(), words),
                problem.where().startsWith("--") ? "" : Translation.ofPlace(problem.where(), words),
                Translation.ofMessage(problem.message(), words));
    }

    public static Remark of(Warning warning, Words words) {
        return new Remark(
                summary("warning-" + warning.code(), words), "", Translation.ofMessage(warning.message(), words));
    }

    /** The set of codes may grow, so one without a message has no summary. */
    private static String summary(String key, Words words) {
        return words.has(key) ? words.say(key) : "";
    }
}
