package dev.berth.verify.certificate;

import dev.berth.market.Stability;
import dev.berth.market.text.Text;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a certificate claims about all the matchings of a market that have some stability.
 *
 * @param bound the largest size or the fewest blocking pairs; 0 for {@link Kind#NONE_EXISTS}
 */
public record Assertion(Kind kind, Stability stability, long bound) {
    /** The three claims. */
    public enum Kind {
        NONE_EXISTS("none-exists"),
        NONE_LARGER("none-larger"),
        NONE_FAIRER("none-fairer");

        private final String word;

        Kind(String word) {
            this.word = word;
        }

        public String word() {
            return word;
        }

        public static Optional<Kind> ofWord(String word) {
            return Arrays.stream(values())
                    .filter(kind -> kind.word.equals(word))
                    .findFirst();
        }
    }

    public Assertion {
        if (stability == Stability.NONE || bound < 0 || (kind == Kind.NONE_EXISTS && bound != 0)) {
            throw new IllegalArgumentException("There is no claim " + kind.word + " with the stability \""
                    + stability.word() + "\" and the bound " + bound + ".");
        }
    }

    /** The claim in words, such as "no stable matching exists". */
    public String inWords() {
        boolean isAdjective = stability == Stability.STABLE || stability == Stability.NON_WASTEFUL;
        String none = "no " + stability.word() + (isAdjective ? "" : "-stable") + " matching ";
        return switch (kind) {
            case NONE_EXISTS -> none + "exists";
            case NONE_LARGER -> none + "fills more than " + Text.count(bound, "seat");
            case NONE_FAIRER -> none + "has fewer than " + Text.count(bound, "blocking pair");
        };
    }
}
