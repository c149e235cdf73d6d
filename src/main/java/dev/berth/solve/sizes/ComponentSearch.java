package dev.berth.solve.sizes;

import dev.berth.market.Stability;
import dev.berth.solve.Goal;
import dev.berth.solve.Lazy;
import dev.berth.solve.Method;
import dev.berth.solve.SearchContext;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.solve.sizes.exact.ExactSearch;
import dev.berth.solve.sizes.exact.FlowBound;
import dev.berth.solve.sizes.local.LocalSearch;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Pursues the goal in one independent component, in rounds that double in length. A round gives a share of work to each
 * stage that can still help, and the stages pass their matchings to each other:
 *
 * <ol>
 *   <li>the exact search for a stable matching, which settles most components;
 *   <li>the exact search under the weaker notion, if there is no stable matching or the size comes first;
 *   <li>the flow bound on the size;
 *   <li>the local search.
 * </ol>
 *
 * <p>A component that outlasts its first rounds is <b>hard</b>, and gets {@link HardRounds} from then on.
 */
final class ComponentSearch {
    /** The first round's work for each slot, which is enough to prune most markets. */
    private static final long FIRST_WORK_PER_SLOT = 50;

    private static final long LEAST_WORK = 100_000;
    /** What the local search may spend on size and choices, once the fewest blocking pairs are proved. */
    private static final long POLISH_PER_SLOT = 1_000;

    private static final long MOST_POLISH = 20_000_000;
    /** Above this, occupancy stability prunes too little for an exact search to be worth starting. */
    private static final int LARGEST_FOR_OCCUPANCY = 20_000;

    /** A component is hard once its rounds have taken this much work, which is about half a second. */
    private static final long WORK_UNTIL_HARD = 40_000_000;
    /** A round of a very large component is long. This keeps annealing from holding up its tasks. */
    private static final long MOST_ANNEALING_UNTIL_HARD = 2 * WORK_UNTIL_HARD;

    private final Component component;
    private final Goal goal;
    private final SearchContext context;
    private final SlotSet largestFirst;
    /** With one size, the three notions coincide and all their matchings are equally large, so no stage is needed. */
    private final boolean oneSize;

    private final Lazy<ExactSearch> stable;
    private final Lazy<ExactSearch> weak;
    private final Lazy<FlowBound> flow;
    private final Lazy<LocalSearch> local;
    private final Lazy<HardRounds> hardRounds;
    private Solution best;
    private Solution bestStable;
    private long sizeBound;
    private long work;
    private long spent;

    ComponentSearch(Component component, SlotSet largestFirst, Goal goal, SearchContext context) {
        this.component = component;
        this.goal = goal;
        this.context = context;
        this.largestFirst = largestFirst;
        stable = new Lazy<>(() -> new ExactSearch(component, goal.amongStable(), context));
        weak = new Lazy<>(() -> new ExactSearch(component, goal, context));
        flow = new Lazy<>(() -> new FlowBound(component, largestFirst, context.counter()));
        local = new Lazy<>(this::startLocalSearch);
        hardRounds = new Lazy<>(() -> new HardRounds(this, stable.get(), goal, context));
        work = LEAST_WORK + FIRST_WORK_PER_SLOT * component.slotCount();

        Score counted = component.score(largestFirst, true);
        context.counter().spend(2L * component.slotCount());
        Score score = goal.minimisesBlocking() ? counted : new Score(0, counted.size(), counted.merit());
        Solution start = new Solution(largestFirst, score, Method.LARGEST_FIRST);
        bestStable = counted.blocking() == 0 ? start : Solution.NONE;
        best = goal.notion() == Stability.OCCUPANCY ? start : bestStable;
        oneSize = IntStream.range(0, component.slotCount()).allMatch(slot -> component.size(slot) == component.size(0));
        sizeBound = oneSize ? score.size() : totalSize(component);
    }

    Component component() {
        return component;
    }

    /** Runs one round, twice as long as the one before. */
    void advance() {
        long before = context.counter().spent();
        context.counter().spend(1);
        if (spent >= WORK_UNTIL_HARD && isPruned()) {
            hardRounds.get().run(work);
        } else {
            runStages(work, Math.min(2 * work, MOST_ANNEALING_UNTIL_HARD));
        }
        if (goal.minimisesBlocking() && fewestPairs() > 0 && isFinished()) {
            polish();
        }
        spent += context.counter().spent() - before;
        work = Math.min(2 * work, Long.MAX_VALUE / 1024);
    }

    void runStages(long stableWork, long localWork) {
        if (needsStableSearch() && !isFinished()) {
            stable.get().advance(stableWork, bestStable);
            collect();
        }
        if (needsWeakSearch() && !isFinished()) {
            weak.get().advance(work, best);
            collect();
        }
        if (goal.tradesBlockingForSize() && !isFinished()) {
            sizeBound = Math.min(sizeBound, flow.get().advance(work));
        }
        if (!isFinished() && needsBetterMatching()) {
            local.get().anneal(localWork, goodEnough());
            collect();
        }
    }

    private boolean isPruned() {
        return goal.tradesBlockingForSize() || stable.get().prunedStates().isPresent();
    }

    boolean needsBetterMatching() {
        return !bestStable.exists() || goal.tradesBlockingForSize();
    }

    private boolean isAheadOfAnnealing() {
        return hardRounds.isStarted()
                && best.score().blocking() < local.get().bestScore().blocking();
    }

    /** Takes over the matchings and bounds that the stages have found. It also serves after one was cut short. */
    void collect() {
        stable.ifStarted().ifPresent(search -> {
            search.review();
            bestStable = search.best().orBetter(bestStable);
            if (goal.notion() == Stability.STABLE) {
                sizeBound = Math.min(sizeBound, search.bound().size());
            }
        });
        best = bestStable.orBetter(best);
        weak.ifStarted().ifPresent(search -> {
            best = best.orBetter(search.best());
            if (!goal.minimisesBlocking()) {
                sizeBound = Math.min(sizeBound, search.bound().size());
            }
        });
        local.ifStarted().ifPresent(search -> best = best.orBetter(search.best()));
        hardRounds.ifStarted().ifPresent(rounds -> {
            best = best.orBetter(rounds.best());
            sizeBound = Math.min(sizeBound, rounds.sizeBound());
        });
        // Under other goals, a score says 0 because blocking pairs were not counted.
        if (best.score().blocking() == 0 && (goal.minimisesBlocking() || goal.notion() == Stability.STABLE)) {
            bestStable = best;
        }
    }

    /** The best matching that has the notion, or {@link Solution#NONE}. */
    Solution best() {
        return best;
    }

    /** The score of the best matching at this moment, even in the middle of a round. */
    Score currentScore() {
        Score annealed = local.ifStarted().map(LocalSearch::bestScore).orElse(Score.WORST);
        return annealed.beats(best.score()) ? annealed : best.score();
    }

    long sizeBound() {
        return sizeBound;
    }

    /** The method that proved that no matching has the notion, if one did. */
    Optional<Method> refuter() {
        return (goal.notion() == Stability.STABLE ? stable : weak).ifStarted().flatMap(ExactSearch::refuter);
    }

    /** Whether the best matching is proved to have the fewest blocking pairs. */
    boolean hasFewestPairs() {
        return best.score().blocking() <= fewestPairs();
    }

    /** Whether the goal is proved to be met, or to be impossible. */
    boolean isFinished() {
        if (!best.exists()) {
            return refuter().isPresent();
        }
        if (!goal.minimisesBlocking()) {
            return goal.acceptsAny() || best.score().size() >= sizeBound;
        }
        if (best.score().blocking() > 0) {
            return hasFewestPairs();
        }
        return oneSize || stable.ifStarted().filter(ExactSearch::isProved).isPresent();
    }

    /**
     * The score at which the local search may stop, because the bounds show that it can gain no more on the first
     * criterion. If the flow bound is 120 seats, that is any matching of 120 seats. If no stable matching exists, it is
     * any matching with one blocking pair. The lesser criteria are 0, so that every such matching reaches the score.
     */
    Score goodEnough() {
        return goal.tradesBlockingForSize()
                ? new Score(0, sizeBound, 0)
                : new Score(goal.minimisesBlocking() ? fewestPairs() : 0, 0, 0);
    }

    /** A proved lower bound on the blocking pairs. */
    long fewestPairs() {
        long byWeakSearch =
                weak.ifStarted().map(search -> search.bound().blocking()).orElse(0L);
        boolean needsTwo =
                hardRounds.ifStarted().filter(HardRounds::needsTwoPairs).isPresent();
        return Math.max(byWeakSearch, needsTwo ? 2 : hasNoStableMatching() ? 1 : 0);
    }

    private boolean hasNoStableMatching() {
        return stable.ifStarted().flatMap(ExactSearch::refuter).isPresent();
    }

    /** For the largest occupancy-stable matching, a stable one is merely a second place to start from. */
    boolean needsStableSearch() {
        return goal.notion() != Stability.OCCUPANCY || !goal.ranksBySize() || !local.isStarted();
    }

    private boolean needsWeakSearch() {
        boolean tooLarge = goal.notion() == Stability.OCCUPANCY && component.slotCount() > LARGEST_FOR_OCCUPANCY;
        return goal.notion() != Stability.STABLE && !tooLarge && (goal.ranksBySize() || hasNoStableMatching());
    }

    /** Unless the size comes first, the best start is what the search for a stable matching has already decided. */
    private LocalSearch startLocalSearch() {
        Optional<LocalSearch> nearlyStable = goal.tradesBlockingForSize() && best.exists()
                ? Optional.empty()
                : LocalSearch.fromPartial(component, stable.get().partial(), goal, context);
        return nearlyStable.orElseGet(
                () -> LocalSearch.from(component, best.exists() ? best.held() : largestFirst, goal, context));
    }

    /** Spends a little on size and choices, once the fewest blocking pairs are proved. */
    private void polish() {
        if (!weak.isStarted() && needsWeakSearch()) {
            weak.get().advance(LEAST_WORK, best);
        }
        if (weak.ifStarted().filter(ExactSearch::isUnbeatable).isEmpty()) {
            long polish = Math.min(MOST_POLISH, POLISH_PER_SLOT * component.slotCount());
            if (isAheadOfAnnealing()) {
                LocalSearch.near(component, best.held(), goal, 1, context).ifPresent(search -> {
                    search.quench(polish, Score.ZERO);
                    best = best.orBetter(search.best());
                });
            } else {
                local.get().anneal(polish, Score.ZERO);
            }
        }
        collect();
    }

    private static long totalSize(Component component) {
        return IntStream.range(0, component.slotCount())
                .filter(slot -> component.previous(slot) == Component.NONE)
                .mapToLong(component::size)
                .sum();
    }
}
