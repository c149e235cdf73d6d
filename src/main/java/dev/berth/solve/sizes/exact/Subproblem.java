package dev.berth.solve.sizes.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Goal;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.solve.sizes.component.Split;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What remains to be decided about some slots of a component, once the one blocking pair is confined to a range.
 *
 * @param parent what this was cut from, or null for the whole component
 * @param focus the slots that matter
 * @param fixed the slots of the parent that are surely held, and were left out
 */
record Subproblem(@Nullable Subproblem parent, Component component, SlotSet focus, SlotSet fixed) {
    static Subproblem whole(Component component, SlotSet focus) {
        return new Subproblem(null, component, focus, new SlotSet(0));
    }

    /** Prunes for a blocking pair in this range of slots, and keeps what is {@link Upstream} of the focus. */
    Subproblem confine(int from, int to, WorkCounter counter) {
        return keep(
                OnePairPruning.prune(component, slot -> slot >= from && slot < to, parent != null, counter), counter);
    }

    /** The same for states that are already pruned. */
    Subproblem keep(byte[] states, WorkCounter counter) {
        Upstream upstream = new Upstream(component, states);
        int end = component.slotCount();
        for (int slot = focus.next(0, end); slot < end; slot = focus.next(slot + 1, end)) {
            upstream.add(slot, end);
        }
        byte[] roles = upstream.roles(counter);
        Component kept = Split.together(component, states, roles, counter);
        return new Subproblem(this, kept, kept.project(focus), Split.fixed(roles));
    }

    /** The slots that may be the blocking pair. */
    int[] suspects() {
        byte[] states = component.states();
        return IntStream.range(0, states.length)
                .filter(slot -> Upstream.mayBlock(states[slot]))
                .toArray();
    }

    /** Looks for an occupancy-stable matching in which only suspects block, and says whether the search was complete. */
    boolean solve(long work, WorkCounter counter, Consumer<Solution> found) {
        return new BranchAndBound(Goal.any(Stability.OCCUPANCY), false, counter, work)
                .searchNearlyStable(component, found);
    }

    /** Whether it is proved, with this much work, that there is no such matching. */
    boolean isRefuted(long work, WorkCounter counter) {
        boolean[] solved = {false};
        return solve(work, counter, any -> solved[0] = true) && !solved[0];
    }

    /** The slot's number in the whole component. */
    int slotInWhole(int slot) {
        return parent == null ? slot : parent.slotInWhole(component.origin(slot));
    }

    /** A matching of this, as one of the whole component. All slots must have been in focus. */
    SlotSet matchingOfWhole(SlotSet held) {
        if (parent == null) {
            return held;
        }
        SlotSet inParent = fixed.copy();
        component.lift(held, inParent);
        return parent.matchingOfWhole(inParent);
    }
}
