package dev.berth.prove;

import dev.berth.market.Stability;
import dev.berth.prove.OpenParts.OpenPart;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Costs;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound that writes its cases down. It bounds the seats that some applicants leave unplaced or, if seats do not
 * count, shows that they have no matching at all. Independent parts are bounded one by one, so ten parts with two matchings
 * each cost 20 cases and not 1,024.
 */
final class ProofSearch {
    /** Keeps the recursion well within a thread's stack. */
    private static final int DEEPEST = 600;

    /** About half a second. A market that needs more has far too many matchings to try them all. */
    private static final long WORK_FOR_EVERY_MATCHING = 50_000_000;

    private final Facts facts;
    private final OptionTable table;
    private final Effort effort;
    private final boolean countsSeats;
    private final OpenParts openParts;
    private final CaseTrials trials;

    /** A stability that the facts cannot express. Every applicant must then be decided, so that the verifier can judge. */
    private final @Nullable Stability judged;

    private int depth;

    private ProofSearch(Facts facts, Effort effort, boolean countsSeats, @Nullable Stability judged) {
        this.facts = facts;
        this.table = facts.table();
        this.effort = effort;
        this.countsSeats = countsSeats;
        this.judged = judged;
        openParts = new OpenParts(facts);
        trials = new CaseTrials(facts, effort);
    }

    static ProofSearch forSize(Facts facts, Effort effort) {
        return new ProofSearch(facts, effort, true, null);
    }

    /** Every matching then costs 0, so a bound of 1 says that there is none. */
    static ProofSearch forExistence(Facts facts, Effort effort) {
        return new ProofSearch(facts, effort, false, null);
    }

    /** Proves a claim under a weaker stability, by showing the verifier every matching that the facts leave. */
    static boolean tryEveryMatching(Facts facts, Effort effort, Assertion claim, long target, List<ProofStep> steps) {
        ProofSearch search =
                new ProofSearch(facts, effort, claim.kind() == Assertion.Kind.NONE_LARGER, claim.stability());
        int[] everyone = IntStream.range(0, facts.table().applicantCount()).toArray();
        return effort.within(WORK_FOR_EVERY_MATCHING, () -> search.bound(everyone, target, steps) >= target);
    }

    /**
     * The least cost of these applicants, or the target if that is lower. It adds steps after which {@code end} proves as
     * much, and leaves the facts as those steps do.
     */
    long bound(int[] applicants, long target, List<ProofStep> steps) {
        long least = target;
        while (!isRefuted(applicants, least)) {
            effort.spend(10L * applicants.length);
            List<OpenPart> parts = openParts.of(applicants);
            if (parts.isEmpty()) {
                return isRejectedByVerifier() ? least : cost(applicants);
            }
            if (parts.size() > 1 && judged == null) {
                return addUp(parts, least, least - cost(applicants), null, steps);
            }
            long toBeat = least;
            int option = trials.choose(parts.get(parts.size() - 1), () -> isRefuted(applicants, toBeat), steps);
            if (option != CaseTrials.LEARNED) {
                steps.add(ProofStep.of(Verb.GETS, option));
                least = inCase(() -> facts.supposeOutcome(option, true), applicants, least, steps);
                steps.add(ProofStep.END);
                if (least > cost(applicants)) {
                    facts.supposeOutcome(option, false);
                }
            }
        }
        return least;
    }

    /** The same for a whole market. No part needs a higher bound than its cost in the best matching, if that is given. */
    long boundByParts(int[] everyone, long target, int @Nullable [] best, List<ProofStep> steps) {
        long slack = target - cost(everyone);
        return slack <= 0 ? target : addUp(openParts.of(everyone), target, slack, best, steps);
    }

    /** @param slack by how much the parts' bounds must pass their evident costs to reach the target */
    private long addUp(List<OpenPart> parts, long target, long slack, int @Nullable [] best, List<ProofStep> steps) {
        long missing = slack;
        for (OpenPart part : parts) {
            long evident = cost(part.applicants());
            long known = best == null
                    ? Long.MAX_VALUE
                    : Arrays.stream(part.applicants())
                            .mapToLong(applicant -> table.unplacedSeats(best[applicant]))
                            .sum();
            List<ProofStep> inner = new ArrayList<>();
            long proved = inCase(() -> {}, part.applicants(), Math.min(evident + missing, known), inner);
            if (proved > evident) {
                addPart(part, proved, inner, steps);
                missing -= proved - evident;
            }
            if (missing <= 0) {
                return target;
            }
        }
        return target - missing;
    }

    private void addPart(OpenPart part, long proved, List<ProofStep> inner, List<ProofStep> steps) {
        if (countsSeats) {
            steps.add(partStep(proved, part.applicants()));
            steps.addAll(inner);
            steps.add(ProofStep.END);
        } else {
            steps.addAll(inner);
        }
    }

    static ProofStep partStep(long target, int[] applicants) {
        return new ProofStep(
                Verb.PART,
                LongStream.concat(
                                LongStream.of(target), Arrays.stream(applicants).asLongStream())
                        .boxed()
                        .toList());
    }

    private long inCase(Runnable supposition, int[] applicants, long target, List<ProofStep> steps) {
        int mark = facts.open();
        try {
            effort.giveUpUnless(++depth <= DEEPEST);
            supposition.run();
            return bound(applicants, target, steps);
        } finally {
            depth--;
            facts.close(mark);
        }
    }

    private boolean isRefuted(int[] applicants, long target) {
        return facts.isContradictory() || cost(applicants) >= target;
    }

    private boolean isRejectedByVerifier() {
        if (judged == null) {
            return false;
        }
        effort.spend(200 + 10L * table.optionCount());
        return Costs.isOnlyMatchingUnstable(facts, judged);
    }

    private long cost(int[] applicants) {
        return countsSeats ? Costs.leastUnplaced(facts, applicants) : 0;
    }
}
