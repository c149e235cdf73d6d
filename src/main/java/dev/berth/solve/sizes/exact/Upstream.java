package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;
import static dev.berth.solve.sizes.component.SlotState.STRICT;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import dev.berth.solve.sizes.component.Split;

/**
 * Some undecided slots, and all the undecided ones that they depend on. Whether an agent applies depends on its better
 * choices, and whether it fits on the slots above. Whether it may block depends on the whole list.
 *
 * <p>These slots form a market of their own. If that has no matching of some kind, the whole has none.
 */
final class Upstream {
    private final Component component;
    private final byte[] states;
    private final SlotSet members;
    private final IntStack inOrder = new IntStack();
    /** For each hospital, how many slots from the top of its list were looked at. */
    private final int[] depths;

    Upstream(Component component, byte[] states) {
        this.component = component;
        this.states = states;
        members = new SlotSet(component.slotCount());
        depths = new int[component.hospitalCount()];
    }

    int size() {
        return inOrder.size();
    }

    SlotSet members() {
        return members;
    }

    /** Adds a slot, if it is undecided, and what it depends on. It stops early once there are more than the most. */
    void add(int seed, int most) {
        int next = size();
        reach(seed);
        for (; next < size() && size() <= most; next++) {
            int slot = inOrder.get(next);
            for (int better = component.previous(slot); better != Component.NONE; better = component.previous(better)) {
                reach(better);
            }
            int hospital = component.hospital(slot);
            int start = component.start(hospital);
            int end = mayBlock(states[slot])
                    ? component.end(hospital)
                    : SlotState.has(states[slot], ENVIOUS) ? slot : start;
            while (start + depths[hospital] < end) {
                reach(start + depths[hospital]++);
            }
        }
    }

    void clear() {
        while (!inOrder.isEmpty()) {
            int slot = inOrder.pop();
            members.set(slot, false);
            depths[component.hospital(slot)] = 0;
        }
    }

    /** Their roles in a {@link Split}. A hospital that may have the blocking pair keeps its occupants too. */
    byte[] roles(WorkCounter counter) {
        byte[] roles = new byte[component.slotCount()];
        for (int hospital = 0; hospital < component.hospitalCount(); hospital++) {
            int end = component.end(hospital);
            int first = members.next(component.start(hospital), end);
            boolean lenient = false;
            for (int slot = first; slot < end; slot = members.next(slot + 1, end)) {
                roles[slot] = Split.CONSTRAINED;
                lenient |= mayBlock(states[slot]);
            }
            for (int slot = component.start(hospital); slot < end; slot++) {
                if (SlotState.is(states[slot], HELD)) {
                    roles[slot] = lenient && slot > first ? Split.CONSTRAINED : Split.FIXED;
                }
            }
        }
        counter.spend(component.slotCount() / 2 + 8L * size());
        return roles;
    }

    static boolean mayBlock(int state) {
        return (state & (ENVIOUS | STRICT)) == ENVIOUS;
    }

    private void reach(int slot) {
        if (SlotState.has(states[slot], HELD) && !SlotState.isDecided(states[slot]) && !members.has(slot)) {
            members.add(slot);
            inOrder.push(slot);
        }
    }
}
