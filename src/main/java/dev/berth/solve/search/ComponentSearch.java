package dev.berth.solve.search;

import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.Method;
import dev.berth.solve.exact.ExactSearch;
import dev.berth.solve.exact.FlowBound;
import dev.berth.solve.local.LocalSearch;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about one independent component, and the next step towards knowing more. Each round gives its
 * searches a share of work: the exact search for a stable matching, the exact search under the weaker notion if that is
 * needed, and the local search. They pass their matchings to each other.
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

    private final Part part;
    private final Stability notion;
    private final Aim aim;
    private final Effort effort;
    private final Slots largestFirst;
    private final @Nullable ExactSearch stable;
    private @Nullable ExactSearch weak;
    private @Nullable LocalSearch local;
    private @Nullable FlowBound flow;
    private @Nullable Solution best;
    private @Nullable Solution bestStable;
    private long sizeBound;
    private long work;

    ComponentSearch(Part part, Slots largestFirst, Stability notion, Aim aim, Effort effort) {
        this.part = part;
        this.notion = notion;
        this.aim = aim;
        this.effort = effort;
        this.largestFirst = largestFirst;
        work = LEAST_WORK + FIRST_WORK_PER_SLOT * part.slotCount();
        Score counted = part.score(largestFirst, Aim.FAIREST);
        effort.spend(2L * part.slotCount());
        Score score = aim == Aim.FAIREST ? counted : new Score(0, counted.size(), counted.merit());
        Solution start = new Solution(largestFirst, score, Method.LARGEST_FIRST);
        bestStable = counted.blocking() == 0 ? start : null;
        best = notion == Stability.OCCUPANCY ? start : bestStable;
        // With one size, the three notions coincide and all their matchings are equally large.
        boolean oneSize = IntStream.range(0, part.slotCount()).allMatch(slot -> part.size(slot) == part.size(0));
        sizeBound = oneSize
                ? start.score().size()
                : IntStream.range(0, part.slotCount())
                        .filter(slot -> part.previous(slot) == Part.NONE)
                        .mapToLong(part::size)
                        .sum();
        stable = oneSize ? null : new ExactSearch(part, Stability.STABLE, aim == Aim.ANY ? aim : Aim.LARGEST, effort);
    }

    Part part() {
        return part;
    }

    /** Runs one round, twice as long as the one before. */
    void advance() {
        effort.spend(1);
        // For the largest occupancy-stable matching, a stable one is merely a second place to start from.
        boolean wantsStable = notion != Stability.OCCUPANCY || aim != Aim.LARGEST || local == null;
        if (stable != null && wantsStable && !isFinished()) {
            stable.advance(work, bestStable);
            collect();
        }
        if (needsWeakSearch() && !isFinished()) {
            weak().advance(work, best);
            collect();
        }
        if (seeksSize() && !isFinished()) {
            flow = flow == null ? new FlowBound(part, largestFirst, effort) : flow;
            sizeBound = Math.min(sizeBound, flow.advance(work));
        }
        if (!isFinished() && (bestStable == null || seeksSize())) {
            local().anneal(work * 2, goal());
            collect();
        }
        if (aim == Aim.FAIREST && fewestPairs() > 0 && isFinished()) {
            polish();
        }
        work = Math.min(2 * work, Long.MAX_VALUE / 1024);
    }

    /** Takes over what the searches have found. It also serves after one of them was cut short. */
    void collect() {
        if (stable != null) {
            bestStable = Solution.better(stable.best(), bestStable);
            sizeBound = notion == Stability.STABLE
                    ? Math.min(sizeBound, stable.bound().size())
                    : sizeBound;
        }
        best = Solution.better(bestStable, best);
        if (weak != null) {
            best = Solution.better(best, weak.best());
            sizeBound = aim == Aim.FAIREST
                    ? sizeBound
                    : Math.min(sizeBound, weak.bound().size());
        }
        if (local != null) {
            best = Solution.better(best, local.best());
        }
        if (best != null && best.score().blocking() == 0 && (aim == Aim.FAIREST || notion == Stability.STABLE)) {
            bestStable = best;
        }
    }

    @Nullable
    Solution best() {
        return best;
    }

    /** The score of the best matching at this moment, even in the middle of a round. */
    Score currentScore() {
        Score score = best == null ? Score.WORST : best.score();
        return local != null && local.bestScore().beats(score) ? local.bestScore() : score;
    }

    long sizeBound() {
        return sizeBound;
    }

    /** The method that proved that no matching has the notion, if one did. */
    @Nullable
    Method refuter() {
        ExactSearch search = notion == Stability.STABLE ? stable : weak;
        return search == null ? null : search.refuter();
    }

    /** Whether the best matching is proved to have the fewest blocking pairs. */
    boolean hasFewestPairs() {
        return best != null && best.score().blocking() <= fewestPairs();
    }

    /** Whether the aim is proved, or that it cannot be met. */
    boolean isFinished() {
        if (best == null) {
            return refuter() != null;
        }
        return switch (aim) {
            case ANY -> true;
            case LARGEST -> best.score().size() >= sizeBound;
            case FAIREST -> best.score().blocking() > 0 ? hasFewestPairs() : stable == null || stable.isProved();
        };
    }

    /** Whether matchings with blocking pairs compete on size. */
    private boolean seeksSize() {
        return aim == Aim.LARGEST && notion != Stability.STABLE;
    }

    /** What the local search need not pass. */
    private Score goal() {
        return seeksSize() ? new Score(0, sizeBound, 0) : new Score(aim == Aim.FAIREST ? fewestPairs() : 0, 0, 0);
    }

    private long fewestPairs() {
        long fewest = stable != null && stable.refuter() != null ? 1 : 0;
        return weak == null ? fewest : Math.max(fewest, weak.bound().blocking());
    }

    private boolean needsWeakSearch() {
        if (notion == Stability.STABLE || (notion == Stability.OCCUPANCY && part.slotCount() > LARGEST_FOR_OCCUPANCY)) {
            return false;
        }
        return aim == Aim.LARGEST || (stable != null && stable.refuter() != null);
    }

    private ExactSearch weak() {
        if (weak == null) {
            weak = new ExactSearch(part, notion, aim, effort);
        }
        return weak;
    }

    private LocalSearch local() {
        if (local == null && stable != null && !(seeksSize() && best != null)) {
            local = LocalSearch.fromPartial(part, stable.partial(), notion, aim, effort);
        }
        if (local == null) {
            local = LocalSearch.from(part, best == null ? largestFirst : best.held(), notion, aim, effort);
        }
        return local;
    }

    /** Spends a little on size and choices, once the fewest blocking pairs are proved. */
    private void polish() {
        if (weak == null && needsWeakSearch()) {
            weak().advance(LEAST_WORK, best);
        }
        if (weak == null || !weak.isUnbeatable()) {
            local().anneal(Math.min(MOST_POLISH, POLISH_PER_SLOT * part.slotCount()), Score.ZERO);
        }
        collect();
    }
}
