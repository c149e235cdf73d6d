package dev.berth.solve.sizes.exact;

import dev.berth.market.Stability;
import dev.berth.solve.CpSat;
import dev.berth.solve.Goal;
import dev.berth.solve.Lazy;
import dev.berth.solve.Method;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.Solution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact search of one open component: branch and bound, CP-SAT as well once a round is long enough to pay for
 * loading it, and for stable matchings the {@link CaseSearch}, whose tasks the caller runs.
 */
final class OpenComponentSearch {
    /** What the first attempt may spend on the whole score, choices included. Later ones only prove the goal. */
    private static final long WHOLE_SCORE_WORK = 2_000_000;
    /** About half a second, which is what loading CP-SAT costs. */
    private static final long LEAST_WORK_FOR_CP_SAT = 100_000_000;
    /** The most slots that are worth a proof, when pruning is strong and when it is weak. */
    private static final int MOST_SLOTS_IF_STRICT = 100_000;

    private static final int MOST_SLOTS_IF_LENIENT = 3_000;

    private final OpenComponent open;
    private final Goal goal;
    private final SearchContext context;
    private final Lazy<CaseSearch> cases;
    private Solution best = Solution.NONE;
    private @Nullable Method prover;
    private boolean triedWholeScore;
    private boolean provedWholeScore;
    private boolean fitsCpSat = true;

    OpenComponentSearch(OpenComponent open, Goal goal, SearchContext context) {
        this.open = open;
        this.goal = goal;
        this.context = context;
        cases = new Lazy<>(() -> new CaseSearch(open.component(), goal, found -> best = best.orBetter(found)));
    }

    Component component() {
        return open.component();
    }

    Solution best() {
        return best;
    }

    /** The method that finished the search, if one has. */
    @Nullable
    Method prover() {
        boolean byCases = cases.ifStarted()
                .filter(search -> search.isComplete() || (goal.acceptsAny() && best.exists()))
                .isPresent();
        return prover == null && byCases ? Method.BRANCH_AND_BOUND : prover;
    }

    /** Whether the search finished on the whole score. */
    boolean provedWholeScore() {
        return provedWholeScore;
    }

    /** A score that no matching beats in blocking pairs and, unless the goal is the fairest, in size. */
    Score bound() {
        return prover() != null && best.exists() && !goal.acceptsAny() ? best.score() : open.bound();
    }

    void offer(SlotSet held, Method method) {
        Solution offered = new Solution(held, component().score(held, goal.minimisesBlocking()), method);
        best = best.orBetter(offered);
    }

    /** Tasks that go on with the search by cases. There are none if that does not apply, or has ended. */
    List<Task> tasks(long work) {
        boolean applies = goal.notion() == Stability.STABLE && component().slotCount() <= CaseSearch.MOST_SLOTS;
        return applies && prover() == null ? cases.get().tasks(work, best) : List.of();
    }

    void advance(long work) {
        if (prover() != null) {
            return;
        }
        boolean small = component().slotCount()
                <= (goal.notion() == Stability.OCCUPANCY ? MOST_SLOTS_IF_LENIENT : MOST_SLOTS_IF_STRICT);
        if (!triedWholeScore && small) {
            triedWholeScore = true;
            branch(true, WHOLE_SCORE_WORK);
            provedWholeScore = prover != null;
        }
        if (prover == null && best.exists() && !open.bound().beats(best.score().threshold(goal))) {
            prover = Method.PRUNING;
        }
        if (prover == null && small) {
            branch(false, work);
        }
        if (prover == null && small && fitsCpSat && work >= LEAST_WORK_FOR_CP_SAT) {
            askCpSat(work);
        }
    }

    private void branch(boolean wholeScore, long work) {
        context.activity().turnTo(Method.BRANCH_AND_BOUND);
        BranchAndBound search = new BranchAndBound(goal, wholeScore, context.counter(), work);
        if (search.search(open, best, found -> best = found)) {
            prover = Method.BRANCH_AND_BOUND;
        }
    }

    private void askCpSat(long work) {
        context.activity().turnTo(Method.CP_SAT);
        Solution known = best;
        CpSat.Ending ending = CpSat.solve(
                () -> SatModel.of(component(), goal, known), work, context, held -> offer(held, Method.CP_SAT));
        fitsCpSat = ending != CpSat.Ending.DECLINED;
        prover = ending == CpSat.Ending.PROVED ? Method.CP_SAT : null;
    }
}
