package dev.berth.solve.search;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Market;
import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.CutShort;
import dev.berth.solve.Effort;
import dev.berth.solve.Method;
import dev.berth.solve.Outcome;
import dev.berth.solve.Seats;
import dev.berth.solve.part.Components;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Solves a market that has no easy structure. It splits the market into independent components and gives each
 * unfinished one a round in turn, so that a hard one cannot starve the others. It starts from Algorithm 1's matching,
 * which also stands for any component that a search has not reached when it is cut short.
 */
final class MarketSearch {
    private final Market market;
    private final Stability notion;
    private final Aim aim;
    private final Effort effort;
    private final int[] largestFirst;
    private final long plainBound;

    // What the finished components add up to.
    private Slots held;
    private Score score = Score.ZERO;
    private long sizeBound;
    private Method method = Method.LARGEST_FIRST;

    private boolean isSplit;
    private final Deque<Part> unstarted = new ArrayDeque<>();
    private final Deque<ComponentSearch> open = new ArrayDeque<>();
    private @Nullable Method refuter;

    MarketSearch(Market market, int[] largestFirst, Stability notion, Aim aim, Effort effort) {
        this.market = market;
        this.largestFirst = largestFirst;
        this.notion = notion;
        this.aim = aim;
        this.effort = effort;
        plainBound = Seats.bound(market);
        held = new Slots(market.pairCount());
    }

    Outcome run() {
        Slots start = new Slots(market.pairCount());
        for (int pair : largestFirst) {
            if (pair != UNPLACED) {
                start.add(market.slotOf(pair));
            }
        }
        try {
            split();
            search(start);
            return outcome(start, false);
        } catch (CutShort e) {
            open.forEach(ComponentSearch::collect);
            return outcome(start, true);
        }
    }

    /** The figures at this moment. They are known once every component has a matching. */
    Standing standing() {
        Score total = score;
        long bound = sizeBound;
        boolean known = isSplit && unstarted.isEmpty();
        for (ComponentSearch component : open) {
            known &= !component.currentScore().equals(Score.WORST);
            total = total.plus(component.currentScore());
            bound += component.sizeBound();
        }
        return new Standing(
                effort.method(),
                known ? total.size() * market.unit() : Standing.UNKNOWN,
                isSplit && unstarted.isEmpty() ? Math.min(plainBound, bound * market.unit()) : plainBound,
                known && (aim == Aim.FAIREST || notion == Stability.STABLE) ? total.blocking() : Standing.UNKNOWN);
    }

    private void split() {
        Components components = Components.of(market, effort);
        held = components.fixed();
        score = components.fixedScore();
        sizeBound = score.size();
        unstarted.addAll(components.parts());
        isSplit = true;
    }

    private void search(Slots start) {
        while (refuter == null && !(unstarted.isEmpty() && (open.isEmpty() || isProvedUnstable()))) {
            if (!unstarted.isEmpty()) {
                Part part = unstarted.getFirst();
                open.addFirst(new ComponentSearch(part, part.project(start), notion, aim, effort));
                unstarted.removeFirst();
            }
            ComponentSearch component = open.getFirst();
            component.advance();
            open.removeFirst();
            if (component.isFinished()) {
                absorb(component);
            } else {
                open.addLast(component);
            }
        }
    }

    /** Once a blocking pair is unavoidable, the components that are stable need not be proved largest. */
    private boolean isProvedUnstable() {
        return score.blocking() > 0 && open.stream().allMatch(ComponentSearch::hasFewestPairs);
    }

    /** Adds a component's best matching to the total, and says whether it had one. */
    private boolean absorb(ComponentSearch component) {
        Solution best = component.best();
        if (best == null) {
            refuter = refuter == null ? component.refuter() : refuter;
            return false;
        }
        component.part().lift(best.held(), held);
        score = score.plus(best.score());
        sizeBound += component.sizeBound();
        method = method.orLater(best.method());
        return true;
    }

    private Outcome outcome(Slots start, boolean cutShort) {
        long bound = standing().sizeBound();
        boolean complete = isSplit && unstarted.isEmpty();
        boolean fairest = complete && (open.stream().allMatch(ComponentSearch::isFinished) || isProvedUnstable());
        boolean found = notion == Stability.OCCUPANCY || complete;
        while (!open.isEmpty()) {
            found &= absorb(open.removeFirst());
        }
        if (refuter != null || !found) {
            return new Outcome(null, refuter == null ? effort.method() : refuter, refuter != null, bound, cutShort);
        }
        for (Part part : unstarted) {
            part.lift(part.project(start), held);
        }
        int[] pairs = isSplit ? pairs() : largestFirst;
        boolean proved = aim == Aim.FAIREST ? fairest : Seats.filled(market, pairs) == bound;
        return new Outcome(pairs, method, proved, bound, cutShort);
    }

    private int[] pairs() {
        int[] pairs = new int[market.agentCount()];
        Arrays.fill(pairs, UNPLACED);
        int end = market.pairCount();
        for (int slot = held.next(0, end); slot < end; slot = held.next(slot + 1, end)) {
            pairs[market.agentAt(slot)] = market.pairAt(slot);
        }
        return pairs;
    }
}
