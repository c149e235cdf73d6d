package dev.berth.prove.story;

import dev.berth.prove.story.Story.Move;
import dev.berth.solve.WorkCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a short refutation of a conflict by {@link PlainReasoning}. It tries both cases of each applicant's best
 * remaining option, and goes on with the case that fails in the fewest steps. Whatever the final contradiction does not
 * rest on is left out.
 */
final class ShortRefutation {
    private static final int DEEPEST = 2;

    private final Contest contest;
    private final PlainReasoning reasoning;
    private final WorkCounter counter;
    private final long until;

    /**
     * What came of one case.
     *
     * @param length the steps to its contradiction, or NO_FAILURE
     * @param ruledOut the count of options that it rules out
     */
    private record Attempt(int option, boolean isGot, int length, int ruledOut) {
        static final int NO_FAILURE = 1_000_000;
    }

    private record Question(Attempt ifGot, Attempt ifMissed) {
        Attempt shorter() {
            return ifGot.length <= ifMissed.length ? ifGot : ifMissed;
        }
    }

    private ShortRefutation(Contest contest, long work, WorkCounter counter) {
        this.contest = contest;
        this.counter = counter;
        reasoning = new PlainReasoning(contest, counter);
        until = counter.spent() + work;
    }

    /** The steps in order, or nothing if this much work finds none. */
    static Optional<List<Inference>> find(Contest contest, long work, WorkCounter counter) {
        ShortRefutation search = new ShortRefutation(contest, work, counter);
        Inference last = search.refute(search.reasoning.deduce(contest.applicants, 0), 0);
        return Optional.ofNullable(last).map(Inference::withAllPremises);
    }

    private @Nullable Inference refute(@Nullable Inference known, int depth) {
        Inference contradiction = known;
        while (contradiction == null) {
            Attempt next = choose(depth);
            if (next == null) {
                return null;
            }
            int mark = reasoning.mark();
            Inference supposition = suppose(next.option, next.isGot, depth);
            Inference failure = refute(reasoning.follow(supposition, depth + 1), depth + 1);
            reasoning.backTo(mark);
            if (failure == null) {
                return null;
            }
            Move opposite = next.isGot ? Move.SO_MISSES : Move.SO_GETS;
            contradiction = reasoning.follow(
                    reasoning.step(depth, opposite, next.option, List.of(), List.of(supposition, failure)), depth);
        }
        return contradiction;
    }

    /** Best is a question both of whose cases fail, then a case that fails and whose opposite decides much. */
    private @Nullable Attempt choose(int depth) {
        List<Question> questions = new ArrayList<>();
        for (int applicant : contest.applicants) {
            List<Integer> options = reasoning.remaining(applicant);
            if (options.size() > 1 && counter.spent() < until) {
                questions.add(
                        new Question(attempt(options.get(0), true, depth), attempt(options.get(0), false, depth)));
            }
        }
        Comparator<Question> order = Comparator.<Question>comparingInt(
                        question -> question.ifGot.length + question.ifMissed.length)
                .thenComparingLong(question -> -(long) question.ifGot.ruledOut * question.ifMissed.ruledOut);
        return questions.stream()
                .min(order)
                .map(Question::shorter)
                .filter(attempt -> attempt.length < Attempt.NO_FAILURE || depth < DEEPEST)
                .orElse(null);
    }

    private Attempt attempt(int option, boolean isGot, int depth) {
        int mark = reasoning.mark();
        Inference failure = reasoning.follow(suppose(option, isGot, depth), depth + 1);
        int ruledOut = reasoning.mark() - mark;
        reasoning.backTo(mark);
        return new Attempt(
                option,
                isGot,
                failure == null ? Attempt.NO_FAILURE : failure.withAllPremises().size(),
                ruledOut);
    }

    private Inference suppose(int option, boolean isGot, int depth) {
        return reasoning.step(depth, isGot ? Move.SUPPOSE_GETS : Move.SUPPOSE_MISSES, option, List.of(), List.of());
    }
}
