package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Finds a <b>core</b> in an open component without a stable matching: a few slots that depend on no others, and have no
 * stable matching by themselves. Typically that is one odd cycle, and the rest is open only because it depends on that.
 */
final class SmallCore {
    private static final int MOST_SLOTS = 1_000;
    private static final long WORK_PER_TRY = 1_000_000;
    private static final long MOST_WORK = 50_000_000;

    private SmallCore() {}

    /** Tries what is upstream of single slots, the smallest sets first and one of each size. */
    static Optional<SlotSet> of(Component refuted, WorkCounter counter) {
        long until = counter.spent() + MOST_WORK;
        byte[] states = refuted.states();
        Upstream upstream = new Upstream(refuted, states);
        TreeMap<Integer, SlotSet> bySize = new TreeMap<>();
        for (int slot = 0; slot < states.length && counter.spent() < until - MOST_WORK / 2; slot++) {
            if (SlotState.is(states[slot], HELD | ENVIOUS)) {
                upstream.add(slot, MOST_SLOTS);
                if (upstream.size() <= MOST_SLOTS) {
                    bySize.computeIfAbsent(
                            upstream.size(), size -> upstream.members().copy());
                }
                counter.spend(2L * upstream.size());
                upstream.clear();
            }
        }
        for (SlotSet slots : bySize.values()) {
            if (counter.spent() < until
                    && Subproblem.whole(refuted, slots).keep(states, counter).isRefuted(WORK_PER_TRY, counter)) {
                return Optional.of(slots);
            }
        }
        return states.length <= MOST_SLOTS ? Optional.of(SlotSet.all(states.length)) : Optional.empty();
    }
}
