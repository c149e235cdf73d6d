package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import java.util.Arrays;

/**
 * Chooses the slot at which to split a case, by <b>probes</b>. A probe assumes that an agent is held at its best
 * remaining choice, then that it is not, and prunes after each. If one answer fails, the other is certain, and so is
 * whatever follows from both. The slot whose two answers decide the most seats is the best to split at.
 *
 * <p>Probing every slot of every case would cost too much. A slot's <b>yield</b> changes little from a case to its
 * parts, so it probes those that did best before, and a few of the others in turn.
 */
final class Probing {
    /** The yield of a slot that was never probed. Yields are the upper halves of floats, which sort alike. */
    static final char UNTRIED = Character.MAX_VALUE;

    private static final int BEST_PROBED = 100;
    private static final int OTHERS_ONE_IN = 16;
    /** The first splits shape the whole tree, so down to this depth all slots are probed. */
    private static final int THOROUGH_DEPTH = 4;

    private final Component component;
    private final UndoableDomains domains;
    private final StrictPruning pruning;
    private final byte[] states;
    private final WorkCounter counter;
    // What the first answer of a probe left of each slot that it changed, and the number of that probe.
    private final byte[] statesIfHeld;
    private final int[] changedByProbe;
    private final IntStack certain = new IntStack();
    private int probes;

    Probing(Component component, UndoableDomains domains, StrictPruning pruning, WorkCounter counter) {
        this.component = component;
        this.domains = domains;
        this.pruning = pruning;
        this.counter = counter;
        states = domains.states();
        statesIfHeld = new byte[states.length];
        changedByProbe = new int[states.length];
    }

    /** The agents that are still undecided. Each has one slot that is either held or envious. */
    int undecided() {
        int count = 0;
        for (byte state : states) {
            count += state == (HELD | ENVIOUS) ? 1 : 0;
        }
        return count;
    }

    /** Probes, and updates the yields. Returns {@link Component#NONE} if that decided all, or if the domains failed. */
    int choose(char[] yields, int depth) {
        long[] candidates = new long[undecided()];
        for (int slot = 0, count = 0; slot < states.length; slot++) {
            if (states[slot] == (HELD | ENVIOUS)) {
                candidates[count++] = (long) (UNTRIED - yields[slot]) << Integer.SIZE | slot;
            }
        }
        Arrays.sort(candidates);
        counter.spend(states.length / 2 + 3L * candidates.length);
        for (int rank = 0; rank < candidates.length && !domains.failed(); rank++) {
            int slot = (int) candidates[rank];
            boolean isDue = rank < BEST_PROBED
                    || depth <= THOROUGH_DEPTH
                    || yields[slot] == UNTRIED
                    || (slot + depth) % OTHERS_ONE_IN == 0;
            if (isDue && states[slot] == (HELD | ENVIOUS)) {
                yields[slot] = (char) (Float.floatToIntBits(probe(slot)) >>> Character.SIZE);
            }
        }
        return domains.failed() ? Component.NONE : bestOpen(yields);
    }

    private int bestOpen(char[] yields) {
        int best = Component.NONE;
        int bestYield = -1;
        for (int slot = 0; slot < states.length; slot++) {
            int known = yields[slot] == UNTRIED ? 0 : yields[slot];
            if (states[slot] == (HELD | ENVIOUS) && known > bestYield) {
                best = slot;
                bestYield = known;
            }
        }
        return best;
    }

    private float probe(int slot) {
        int start = domains.changes();
        probes++;
        if (!assume(slot, HELD)) {
            return settle(start, slot, ENVIOUS);
        }
        float seatsIfHeld = 0;
        for (int change = start; change < domains.changes(); change++) {
            int changed = domains.slotOf(change);
            changedByProbe[changed] = probes;
            statesIfHeld[changed] = states[changed];
            seatsIfHeld += component.size(changed);
        }
        domains.undoTo(start);
        if (!assume(slot, ENVIOUS)) {
            return settle(start, slot, HELD);
        }
        float seatsIfEnvious = 0;
        for (int change = start; change < domains.changes(); change++) {
            int changed = domains.slotOf(change);
            int eitherWay = statesIfHeld[changed] | states[changed];
            if (changedByProbe[changed] == probes && eitherWay != domains.statesBefore(change)) {
                certain.push(eitherWay);
                certain.push(changed);
            }
            seatsIfEnvious += component.size(changed);
        }
        domains.undoTo(start);
        while (!certain.isEmpty()) {
            domains.narrow(certain.pop(), certain.pop(), true);
        }
        pruning.propagate();
        // The weaker answer counts twice, since the larger of the two subtrees dominates the work.
        return seatsIfHeld * seatsIfEnvious * Math.min(seatsIfHeld, seatsIfEnvious);
    }

    /** Takes back the answer that failed, and adopts the other. Such a slot has no yield. */
    private float settle(int start, int slot, int state) {
        domains.undoTo(start);
        assume(slot, state);
        return 0;
    }

    private boolean assume(int slot, int state) {
        domains.narrow(slot, state, true);
        return pruning.propagate();
    }
}
