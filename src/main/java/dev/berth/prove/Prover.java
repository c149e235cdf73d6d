package dev.berth.prove;

import dev.berth.market.MatchingView;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Costs;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the steps of a certificate. It knows the answer in advance, so it has only to refute anything better. It counts
 * work and never time, so a proof is the same on every machine.
 */
public final class Prover {
    private final OptionTable table;
    private final Assertion claim;
    private final Facts facts;
    private final Effort effort;
    private final boolean isStable;
    private final long target;
    private final int[] everyone;
    private final List<ProofStep> steps = new ArrayList<>();

    private Prover(Facts facts, Assertion claim, WorkCounter counter) {
        this.facts = facts;
        this.table = facts.table();
        this.claim = claim;
        isStable = Costs.forbidsBlocking(claim.stability(), table.draw().instance());
        effort = new Effort(facts, counter);
        target = Costs.target(claim, table.draw().instance());
        everyone = IntStream.range(0, table.applicantCount()).toArray();
    }

    /**
     * The steps, or nothing if the claim is false or beyond these methods.
     *
     * @param facts those that the checker of this claim starts from
     * @param best a matching that reaches the claim's bound, if there is one. It only guides the search.
     * @throws dev.berth.solve.CutShort when the counter's deadline is reached
     */
    public static Optional<List<ProofStep>> prove(
            Facts facts, Assertion claim, @Nullable MatchingView best, WorkCounter counter) {
        Prover prover = new Prover(facts, claim, counter);
        return prover.effort.within(Long.MAX_VALUE, () -> prover.run(best))
                ? Optional.of(prover.steps)
                : Optional.empty();
    }

    private boolean run(@Nullable MatchingView best) {
        boolean isRefuted = facts.isContradictory() || target <= 0;
        if (!isRefuted && claim.kind() == Assertion.Kind.NONE_LARGER) {
            return boundSize(best == null ? null : optionsOf(best));
        }
        if (!isRefuted && claim.kind() == Assertion.Kind.NONE_FAIRER && !isStable) {
            isRefuted = new BlockingBound(facts, effort, claim.stability()).prove(target, steps);
        } else if (!isRefuted) {
            isRefuted = isStable
                    ? new Conflicts(facts, effort).refute(everyone, steps)
                    : ProofSearch.tryEveryMatching(facts, effort, claim, target, steps);
        }
        steps.add(ProofStep.END);
        return isRefuted;
    }

    private boolean boundSize(int @Nullable [] best) {
        if (best != null && Costs.leastUnplaced(facts, everyone) < target) {
            BitSet cut = TightCut.find(facts, best);
            if (Costs.leastUnplaced(facts, everyone, cut) >= target) {
                steps.add(ProofStep.of(Verb.CUT, cut.stream().toArray()));
                return true;
            }
        }
        boolean isProved = isStable
                ? ProofSearch.forSize(facts, effort).boundByParts(everyone, target, best, steps) >= target
                : ProofSearch.tryEveryMatching(facts, effort, claim, target, steps);
        steps.add(ProofStep.END);
        return isProved;
    }

    /** The option that a feasible matching gives each applicant. */
    private int[] optionsOf(MatchingView matching) {
        int[] options = new int[everyone.length];
        for (int applicant : everyone) {
            int[] members = table.members(applicant);
            int[] hospitals = new int[members.length];
            Arrays.setAll(hospitals, member -> matching.hospitalOf(members[member]));
            int option = table.firstOption(applicant);
            while (option + 1 < table.endOption(applicant) && !Arrays.equals(table.hospitals(option), hospitals)) {
                option++;
            }
            options[applicant] = option;
        }
        return options;
    }
}
