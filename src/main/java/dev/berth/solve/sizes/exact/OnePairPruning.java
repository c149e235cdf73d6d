package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ABSENT;
import static dev.berth.solve.sizes.component.SlotState.ANY;
import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;
import static dev.berth.solve.sizes.component.SlotState.INERT;
import static dev.berth.solve.sizes.component.SlotState.STRICT;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotState;
import java.util.function.IntPredicate;

/**
 * Pruning for the occupancy-stable matchings that have at most one blocking pair, at one of some given slots. It walks
 * each list with two sets of free seats: those without a blocking pair so far, and those after one. Every deduction
 * about a slot's states follows from the slots above it, and from its agent's better choices.
 *
 * <p>A slot becomes strict once occupancy stability could not tolerate it as that pair. If it were the pair, every
 * worse agent that surely applies and surely fits would be held. So it is not the pair if some of those sum to its
 * size. Nor is it if they form every sum up to u and no possible worse occupant is larger than u + 1, since all the
 * worse occupants then form every sum.
 */
final class OnePairPruning {
    private final Component component;
    private final Domains domains;
    private final byte[] states;
    private final SeatsLeft beforePair = new SeatsLeft();
    private final SeatsLeft afterPair = new SeatsLeft();
    /** The slots of the list being walked that surely apply and surely fit, best first. */
    private final IntStack sure = new IntStack();

    private OnePairPruning(Component component) {
        this.component = component;
        domains = new Domains(component);
        states = domains.states();
    }

    /**
     * The states that are left if no slot blocks but one of those given.
     *
     * @param wasPruned whether the component's states come from this class, so that only changes need a walk
     */
    static byte[] prune(Component component, IntPredicate mayBlock, boolean wasPruned, WorkCounter counter) {
        OnePairPruning pruning = new OnePairPruning(component);
        Domains domains = pruning.domains;
        for (int slot = 0; slot < component.slotCount(); slot++) {
            boolean turnsStrict = !SlotState.has(pruning.states[slot], STRICT) && !mayBlock.test(slot);
            if (turnsStrict) {
                domains.mark(slot, STRICT);
            }
            if (turnsStrict || !wasPruned) {
                domains.wake(component.hospital(slot));
            }
        }
        counter.spend(component.slotCount() / 2);
        while (domains.hasWaiting()) {
            int hospital = domains.peek();
            boolean again = pruning.walkDown(hospital) && pruning.walkUp(hospital);
            domains.done(hospital);
            if (again) {
                domains.wake(hospital);
            }
            counter.spend(4 + 2L * (component.end(hospital) - component.start(hospital)));
        }
        return pruning.states;
    }

    /** Says whether a slot of this hospital may still be the pair. */
    private boolean walkDown(int hospital) {
        int room = component.capacity(hospital);
        boolean lenient = false;
        beforePair.reset(room);
        afterPair.clear();
        sure.clear();
        for (int slot = component.start(hospital), end = component.end(hospital); slot < end; slot++) {
            int state = states[slot];
            if (SlotState.has(state, INERT) || SlotState.is(state, ABSENT)) {
                continue;
            }
            if (component.room(slot) != room) {
                beforePair.take(room - component.room(slot));
                afterPair.take(room - component.room(slot));
                room = component.room(slot);
            }
            int size = component.size(slot);
            boolean mayFit = beforePair.mayFit(size) || afterPair.mayFit(size);
            boolean mayNotFit = beforePair.mayNotFit(size) || afterPair.mayNotFit(size);
            boolean mayBlock = (state & (ENVIOUS | STRICT)) == ENVIOUS && beforePair.mayFit(size);
            int allowed = ABSENT | (mayFit ? HELD : 0) | (mayNotFit || mayBlock ? ENVIOUS : 0);
            if ((state & ANY & ~allowed) != 0) {
                domains.narrow(slot, allowed);
            }
            domains.mark(slot, (mayBlock ? 0 : STRICT) | (mayFit ? 0 : INERT));
            boolean mayBeAbsent = SlotState.has(state, ABSENT);
            if (lenient) {
                afterPair.pass(size, mayBeAbsent);
            }
            if (mayBlock) {
                afterPair.addFitting(beforePair, size);
                lenient = true;
            }
            beforePair.pass(size, mayBeAbsent);
            if (lenient && !mayBeAbsent && !mayNotFit) {
                sure.push(slot);
            }
        }
        return lenient;
    }

    /** Makes the slots strict that cannot be the pair, and says whether there were any. */
    private boolean walkUp(int hospital) {
        boolean changed = false;
        long sums = 1;
        int largest = 0;
        for (int slot = component.end(hospital) - 1; slot >= component.start(hospital); slot--) {
            int size = component.size(slot);
            if ((states[slot] & (ENVIOUS | STRICT)) == ENVIOUS
                    && ((sums & 1L << size) != 0 || largest <= Long.numberOfTrailingZeros(~sums))) {
                domains.mark(slot, STRICT);
                changed = true;
            }
            if (!sure.isEmpty() && sure.get(sure.size() - 1) == slot) {
                sums |= sums << component.size(sure.pop());
            }
            largest = SlotState.has(states[slot], HELD) ? Math.max(largest, size) : largest;
        }
        return changed;
    }
}
