package dev.berth.solve.sizes.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Goal;
import dev.berth.solve.Method;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import dev.berth.solve.sizes.component.Solution;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best matching of an open component, or proves that none beats a given score, unless its work runs out.
 *
 * <p>It assumes that one agent is held at its best remaining choice, and then that it is not. After each assumption it
 * prunes, and solves the components of the {@link ResidualMarket} one by one. Ten components with two matchings each
 * thus cost 20 branches, not 1,024. Its recursion is bounded by {@link #DEEPEST}; a search that would go deeper counts
 * as incomplete.
 */
final class BranchAndBound {
    private static final int DEEPEST = 250;
    /** Each level keeps a copy of its component, so this bounds the memory. */
    private static final int MOST_SLOTS_ON_PATH = 2_000_000;

    private static final Score ONE_MORE_PAIR = new Score(1, 0, 0);

    private final Goal goal;
    private final boolean wholeScore;
    private final WorkCounter counter;
    private final long until;
    private int depth;
    private int slotsOnPath;
    private boolean complete = true;
    private boolean isNearlyStable;

    /** With {@code wholeScore} it optimises the choices too, and otherwise only what the goal must prove. */
    BranchAndBound(Goal goal, boolean wholeScore, WorkCounter counter, long work) {
        this.goal = goal;
        this.wholeScore = wholeScore;
        this.counter = counter;
        this.until = counter.spent() + work;
    }

    /** Reports each improvement on the known matching, and says whether the last one is proved best. */
    boolean search(OpenComponent open, Solution known, Consumer<Solution> improvements) {
        branch(open, known.exists() ? threshold(known.score()) : Score.WORST, improvements);
        return complete;
    }

    /** The same among the matchings of a component that have what pruning has left of it. */
    boolean search(Component component, ResidualMarket residual, Solution known, Consumer<Solution> improvements) {
        Solution found = descend(component, residual, known.exists() ? threshold(known.score()) : Score.WORST);
        if (found != null) {
            improvements.accept(found);
        }
        return complete;
    }

    /** Searches a component in which nearly all slots are strict, so that looking ahead pays under any notion. */
    boolean searchNearlyStable(Component component, Consumer<Solution> improvements) {
        isNearlyStable = true;
        return search(new OpenComponent(component, Score.ZERO), Solution.NONE, improvements);
    }

    private Score threshold(Score score) {
        return wholeScore ? score : score.threshold(goal);
    }

    private @Nullable Solution branch(OpenComponent open, Score toBeat, Consumer<Solution> improvements) {
        Component component = open.component();
        if (!open.bound().beats(toBeat)) {
            return null;
        }
        if (counter.spent() >= until || depth == DEEPEST || slotsOnPath + component.slotCount() > MOST_SLOTS_ON_PATH) {
            complete = false;
            return null;
        }
        counter.spend(100);
        Domains domains = new Domains(component);
        Pruning pruning = new Pruning(component, goal.notion(), domains, counter);
        boolean lastPair = forbidMorePairs(open, toBeat, domains);
        if (!pruning.propagate()) {
            return null;
        }
        int slot = goal.notion() != Stability.OCCUPANCY || lastPair || isNearlyStable
                ? new Lookahead(component, domains, pruning, counter).choose(until)
                : Lookahead.highestOpen(component, domains.states());
        if (domains.failed()) {
            return null;
        }
        byte[] saved = domains.states().clone();
        Solution best = null;
        Score threshold = toBeat;
        for (int state :
                slot == Component.NONE ? new int[] {SlotState.ANY} : new int[] {SlotState.HELD, SlotState.ENVIOUS}) {
            domains.restore(saved);
            if (slot != Component.NONE) {
                domains.narrow(slot, state);
            }
            boolean promising = open.bound().beats(threshold) && pruning.propagate();
            ResidualMarket residual = promising ? ResidualMarket.of(component, domains.states(), goal, counter) : null;
            Solution found = residual == null ? null : descend(component, residual, threshold);
            if (found != null) {
                best = found;
                threshold = threshold(found.score());
                improvements.accept(found);
            }
        }
        return best;
    }

    /** If one more blocking pair would lose, demands stability of all pairs that are not already sure to block. */
    private boolean forbidMorePairs(OpenComponent open, Score toBeat, Domains domains) {
        if (!goal.minimisesBlocking() || open.bound().plus(ONE_MORE_PAIR).beats(toBeat)) {
            return false;
        }
        for (int slot = 0; slot < open.component().slotCount(); slot++) {
            domains.mark(slot, SlotState.has(domains.states()[slot], SlotState.BLOCKING) ? 0 : SlotState.STRICT);
        }
        return true;
    }

    /** Solves the components in turn. Each must do well enough to win even if all later ones reach their bounds. */
    private @Nullable Solution descend(Component component, ResidualMarket residual, Score toBeat) {
        Score total = residual.fixedScore();
        for (OpenComponent open : residual.openComponents()) {
            total = total.plus(open.bound());
        }
        if (!total.beats(toBeat)) {
            return null;
        }
        SlotSet held = residual.fixed();
        for (OpenComponent open : residual.openComponents()) {
            Score others = total.minus(open.bound());
            depth++;
            slotsOnPath += component.slotCount();
            Solution found = branch(open, toBeat.minus(others), improvement -> {});
            slotsOnPath -= component.slotCount();
            depth--;
            if (found == null) {
                return null;
            }
            open.component().lift(found.held(), held);
            total = others.plus(found.score());
        }
        return new Solution(held, total, Method.BRANCH_AND_BOUND);
    }
}
