package dev.berth.solve.sizes.exact;

import dev.berth.solve.IntStack;
import dev.berth.solve.Method;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an occupancy-stable matching with one blocking pair in a component that has no stable one, or proves that two
 * are needed. Any of millions of slots might be that pair, so it rules them out in groups.
 *
 * <p>The pair must undo a {@link SmallCore}. The <b>sifting</b> lets a whole range of slots block, prunes, and keeps
 * only what the core then depends on. Most of the range drops out, and the rest is divided again, until single
 * <b>suspects</b> are left that do undo the core. Each of those then gets an exact search of the whole component.
 */
public final class OnePairSearch {
    private static final int PARTS = 4;
    private static final long WORK_ON_CORE = 2_000_000;
    private static final long WORK_PER_SUSPECT = 200_000_000;
    /** What a suspect is expected to take, for sharing out work. */
    private static final long USUAL_WORK_PER_SUSPECT = 5_000_000;

    private record SlotRange(Subproblem problem, int from, int to) {}

    private final Component component;
    private final List<Sifting> siftings = new ArrayList<>();
    /** The slots that have come through the sifting. */
    private final SlotSet survivors;
    /** The whole component, pruned for a blocking pair among the survivors. */
    private @Nullable Subproblem narrowed;

    private final Deque<Integer> untried = new ArrayDeque<>();
    private int unrefuted;
    private boolean hasGap;
    private Solution found = Solution.NONE;

    private OnePairSearch(Component component, SlotSet core) {
        this.component = component;
        survivors = new SlotSet(component.slotCount());
        Subproblem whole = Subproblem.whole(component, core);
        for (long part = 0; part < PARTS; part++) {
            int from = (int) (part * component.slotCount() / PARTS);
            siftings.add(new Sifting(new SlotRange(whole, from, (int) ((part + 1) * component.slotCount() / PARTS))));
        }
    }

    /** Empty if the search for a stable matching has not failed at a small core, or if an agent is too large. */
    public static Optional<OnePairSearch> after(ExactSearch stable, Component component, WorkCounter counter) {
        if (IntStream.range(0, component.slotCount()).anyMatch(slot -> component.size(slot) > SeatsLeft.LARGEST_SIZE)) {
            return Optional.empty();
        }
        return stable.refuted()
                .flatMap(refuted -> SmallCore.of(refuted, counter).map(slots -> {
                    SlotSet core = new SlotSet(component.slotCount());
                    refuted.lift(slots, core);
                    return new OnePairSearch(component, core);
                }));
    }

    /** Whether it is proved that every occupancy-stable matching has two blocking pairs or more. */
    public boolean needsTwo() {
        return narrowed != null && unrefuted == 0 && !hasGap;
    }

    /** A matching with one blocking pair, or {@link Solution#NONE}. */
    public Solution found() {
        return found;
    }

    /** The next tasks, for about this much work. There are none once it has ended, with or without an answer. */
    public List<Task> tasks(long work) {
        List<Task> tasks = new ArrayList<>();
        Subproblem problem = narrowed;
        if (!siftings.isEmpty()) {
            siftings.forEach(sifting -> sifting.work = work / siftings.size());
            tasks.addAll(siftings);
        } else if (problem == null) {
            tasks.add(new SurvivorPruning());
        } else {
            while (!untried.isEmpty() && !found.exists() && tasks.size() <= PARTS + work / USUAL_WORK_PER_SUSPECT) {
                tasks.add(new SuspectSearch(problem, untried.removeFirst()));
            }
        }
        return tasks;
    }

    /** Sifts one part of the slots, depth first. It can go on in a later batch. */
    private final class Sifting implements Task {
        private final Deque<SlotRange> ranges = new ArrayDeque<>();
        private final IntStack kept = new IntStack();
        private long work;
        private boolean ended;
        private boolean incomplete;

        Sifting(SlotRange all) {
            ranges.push(all);
        }

        @Override
        public void run(SearchContext context) {
            do {
                SlotRange range = ranges.pop();
                sift(range.problem.confine(range.from, range.to, context.counter()), context.counter());
            } while (!ranges.isEmpty() && context.counter().spent() < work);
            ended = ranges.isEmpty();
        }

        private void sift(Subproblem problem, WorkCounter counter) {
            int[] suspects = problem.suspects();
            if (suspects.length <= 1 && !problem.isRefuted(WORK_ON_CORE, counter)) {
                // Without a suspect, what is left holds the core. If that is not seen to fail, nothing is proved.
                incomplete |= suspects.length == 0;
                IntStream.of(suspects).map(problem::slotInWhole).forEach(kept::push);
            }
            int parts = suspects.length > 1 ? Math.min(PARTS, suspects.length) : 0;
            for (long part = 0; part < parts; part++) {
                int first = suspects[(int) (part * suspects.length / parts)];
                int last = suspects[(int) ((part + 1) * suspects.length / parts) - 1];
                ranges.push(new SlotRange(problem, first, last + 1));
            }
        }

        @Override
        public void collect() {
            while (!kept.isEmpty()) {
                survivors.add(kept.pop());
            }
            hasGap |= incomplete;
            if (ended) {
                siftings.remove(this);
            }
        }
    }

    private final class SurvivorPruning implements Task {
        private @Nullable Subproblem result;

        @Override
        public void run(SearchContext context) {
            byte[] states = OnePairPruning.prune(component, survivors::has, false, context.counter());
            result = Subproblem.whole(component, SlotSet.all(states.length)).keep(states, context.counter());
        }

        @Override
        public void collect() {
            if (result != null) {
                IntStream.of(result.suspects()).forEach(untried::add);
                unrefuted = untried.size();
                narrowed = result;
            }
        }
    }

    private final class SuspectSearch implements Task {
        private final Subproblem all;
        private final int slot;
        private Solution matching = Solution.NONE;
        private boolean complete;

        SuspectSearch(Subproblem all, int slot) {
            this.all = all;
            this.slot = slot;
        }

        @Override
        public void run(SearchContext context) {
            Subproblem problem = all.confine(slot, slot + 1, context.counter());
            complete = problem.solve(WORK_PER_SUSPECT, context.counter(), solution -> {
                SlotSet held = problem.matchingOfWhole(solution.held());
                matching = new Solution(held, component.score(held, true), Method.BRANCH_AND_BOUND);
            });
        }

        @Override
        public void collect() {
            found = found.orBetter(matching);
            unrefuted -= complete && !matching.exists() ? 1 : 0;
        }
    }
}
