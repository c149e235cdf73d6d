package dev.berth.verify.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** One line of a proof: a word and some numbers, such as {@code gets 17}. {@link CertificateChecker} says when each is sound. */
public record ProofStep(Verb verb, List<Long> numbers) {
    public static final ProofStep END = of(Verb.END);

    /** What a step does. The first four open a case, which {@code end} or {@code cut} closes. */
    public enum Verb {
        /** Suppose that an option is got. Once that is refuted, it is not. */
        GETS,
        /** Suppose that an option is not got. Once that is refuted, it is. */
        MISSES,
        /** Suppose that one of some options blocks. Once that is refuted, none does. */
        BLOCKS,
        /** Suppose that some applicants cost less than the first number. Once that is refuted, the others have that much less to spend. */
        PART,
        /** No further option of the part blocks, since one more would reach the target. */
        STABLE,
        /** The case is refuted. */
        END,
        /** The case is refuted, since some limits have too few seats for those who depend on them. */
        CUT;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public ProofStep {
        numbers = List.copyOf(numbers);
    }

    public static ProofStep of(Verb verb, int... numbers) {
        return new ProofStep(verb, Arrays.stream(numbers).asLongStream().boxed().toList());
    }

    /** Reads what {@link #text} wrote. */
    public static Optional<ProofStep> parse(String text) {
        List<String> words = List.of(text.split(" ", -1));
        try {
            List<Long> numbers = words.stream().skip(1).map(Long::valueOf).toList();
            return Arrays.stream(Verb.values())
                    .filter(verb -> verb.word().equals(words.get(0)))
                    .findFirst()
                    .map(verb -> new ProofStep(verb, numbers));
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    public String text() {
        return numbers.stream().map(number -> " " + number).collect(Collectors.joining("", verb.word(), ""));
    }
}
