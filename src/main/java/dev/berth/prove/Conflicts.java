package dev.berth.prove;

import dev.berth.prove.OpenParts.OpenPart;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the independent parts that have no matching under the facts. The parts take turns with growing shares of work, so
 * a hard one cannot hide an easy one.
 */
public final class Conflicts {
    private static final long FIRST_WORK = 2_000_000;
    private static final int GROWTH = 8;

    private final Facts facts;
    private final Effort effort;
    private final ProofSearch search;

    /**
     * Applicants that cannot all be settled, and the limits that they compete for.
     *
     * @param steps lead from the facts to a contradiction
     */
    public record Conflict(int[] applicants, int[] limits, List<ProofStep> steps) {}

    Conflicts(Facts facts, Effort effort) {
        this.facts = facts;
        this.effort = effort;
        search = ProofSearch.forExistence(facts, effort);
    }

    /**
     * Up to so many conflicts of a whole market, the easiest first. The facts must not be contradictory.
     *
     * @param firstWork about what one part may take until there is a conflict
     * @param moreWork the same from then on
     * @throws dev.berth.solve.CutShort when the counter's deadline is reached
     */
    public static List<Conflict> of(Facts facts, int most, long firstWork, long moreWork, WorkCounter counter) {
        int[] everyone = IntStream.range(0, facts.table().applicantCount()).toArray();
        return new Conflicts(facts, new Effort(facts, counter)).among(everyone, most, firstWork, moreWork);
    }

    /** Whether the facts are contradictory, or these applicants have a conflict. If so, it adds the steps. */
    boolean refute(int[] applicants, List<ProofStep> steps) {
        if (facts.isContradictory()) {
            return true;
        }
        List<Conflict> found = among(applicants, 1, Long.MAX_VALUE, 0);
        found.forEach(conflict -> steps.addAll(conflict.steps));
        return !found.isEmpty();
    }

    List<Conflict> among(int[] applicants, int most, long firstWork, long moreWork) {
        effort.spend(10L * applicants.length);
        List<Conflict> found = new ArrayList<>();
        List<OpenPart> waiting = new OpenParts(facts).of(applicants);
        for (long work = FIRST_WORK;
                !waiting.isEmpty() && work <= (found.isEmpty() ? firstWork : moreWork);
                work *= GROWTH) {
            List<OpenPart> unfinished = new ArrayList<>();
            for (OpenPart part : waiting) {
                boolean isLast =
                        found.isEmpty() && unfinished.isEmpty() && part.equals(waiting.get(waiting.size() - 1));
                long before = effort.spent();
                boolean isFinished = effort.within(isLast ? firstWork : work, () -> decide(part, found));
                if (found.size() == most) {
                    return found;
                }
                if (!isFinished && !isLast && effort.spent() - before > work) {
                    unfinished.add(part);
                }
            }
            waiting = unfinished;
        }
        return found;
    }

    private boolean decide(OpenPart part, List<Conflict> found) {
        List<ProofStep> steps = new ArrayList<>();
        if (search.bound(part.applicants(), 1, steps) == 1) {
            found.add(new Conflict(part.applicants(), part.limits(), steps));
        }
        return true;
    }
}
