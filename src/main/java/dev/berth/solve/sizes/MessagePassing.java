package dev.berth.solve.sizes;

import dev.berth.market.Stability;
import dev.berth.solve.Goal;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.belief.BeliefRun;
import dev.berth.solve.sizes.belief.DualBound;
import dev.berth.solve.sizes.belief.FactorGraph;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a round's work into tasks for belief propagation and, where the size comes first, for the dual bound. It keeps
 * the best that they have found. It has no tasks if the component's {@link FactorGraph} would be too large.
 */
final class MessagePassing {
    /** Each run copies the component's matching, so beyond this they would cost more than they find. */
    private static final int MOST_SLOTS = 1_000_000;

    // A longer round has both more runs and longer ones: their sweeps grow with the root of the round's.
    private static final int FAIR_SWEEPS_PER_ROOT = 8;
    private static final int LARGE_SWEEPS_PER_ROOT = 24;
    private static final int FEWEST_SWEEPS = 150;
    private static final int MOST_FAIR_SWEEPS = 400;
    private static final int MOST_LARGE_SWEEPS = 5_000;
    private static final int MOST_RUNS = 256;

    private final Goal goal;
    private final @Nullable FactorGraph graph;
    private final @Nullable DualBound dual;
    private Solution best = Solution.NONE;
    private long sizeBound = Long.MAX_VALUE;
    private long runs;

    private MessagePassing(Optional<FactorGraph> graph, Goal goal) {
        this.goal = goal;
        this.graph = graph.orElse(null);
        dual = graph.filter(any -> goal.tradesBlockingForSize())
                .map(DualBound::new)
                .orElse(null);
    }

    static MessagePassing forSize(Component component, Goal goal, WorkCounter counter) {
        return new MessagePassing(
                component.slotCount() > MOST_SLOTS ? Optional.empty() : FactorGraph.ofAll(component, counter), goal);
    }

    /** @param pruned the states that pruning has left for stable matchings */
    static MessagePassing forFairness(Component component, byte[] pruned, Goal goal, WorkCounter counter) {
        return new MessagePassing(
                component.slotCount() > MOST_SLOTS
                        ? Optional.empty()
                        : FactorGraph.ofNearlyStable(component, pruned, counter),
                goal);
    }

    /** Whether it can stand in for most of the local search. Its diagrams know nothing of coalitions. */
    boolean findsMatchings() {
        return graph != null && goal.notion() != Stability.FIRST_COALITION;
    }

    List<Task> tasks(long work, Score goodEnough) {
        List<Task> tasks = new ArrayList<>();
        if (dual != null) {
            tasks.add(lowering(dual, work / 3));
        }
        if (graph != null && (dual == null || findsMatchings())) {
            long allSweeps = work / BeliefRun.workOfSweep(graph);
            int perRoot = dual == null ? FAIR_SWEEPS_PER_ROOT : LARGE_SWEEPS_PER_ROOT;
            int most = dual == null ? MOST_FAIR_SWEEPS : MOST_LARGE_SWEEPS;
            long sweeps = Math.max(FEWEST_SWEEPS, Math.min(most, perRoot * (long) Math.sqrt((double) allSweeps)));
            for (long run = 0; run < Math.max(2, Math.min(MOST_RUNS, allSweeps / sweeps)); run++) {
                tasks.add(new BeliefRun(graph, goal, ++runs, sweeps, goodEnough, found -> best = best.orBetter(found)));
            }
        }
        return tasks;
    }

    /** The best matching that has the notion, or {@link Solution#NONE}. */
    Solution best() {
        return best;
    }

    long sizeBound() {
        return sizeBound;
    }

    private Task lowering(DualBound bound, long work) {
        return new Task() {
            @Override
            public void run(SearchContext context) {
                bound.advance(work, context.counter());
            }

            @Override
            public void collect() {
                sizeBound = bound.bound();
            }
        };
    }
}
