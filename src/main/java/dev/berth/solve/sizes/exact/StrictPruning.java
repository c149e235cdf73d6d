package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ABSENT;
import static dev.berth.solve.sizes.component.SlotState.ANY;
import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;

/**
 * {@link Pruning} for stable matchings alone, made for millions of short trials. Each walk goes down a list to find the
 * loads that can be reached, and up again to keep those from which the rest of the list can be passed. A state stays
 * only if some load allows it both ways.
 *
 * <p>A hospital whose undecided load is below 64 has its loads in one word. Any other has only the least and the most.
 */
final class StrictPruning {
    private final Component component;
    private final UndoableDomains domains;
    private final byte[] states;
    private final WorkCounter counter;
    private final boolean[] fitsInWord;
    /** For each slot, the loads above it at which its agent fits. */
    private final long[] fitting;

    // The loads above each position of the list being walked.
    private final long[] loads;
    private final int[] leastLoads;
    private final int[] mostLoads;

    StrictPruning(Component component, UndoableDomains domains, WorkCounter counter) {
        this.component = component;
        this.domains = domains;
        this.counter = counter;
        states = domains.states();
        fitsInWord = new boolean[component.hospitalCount()];
        fitting = new long[component.slotCount()];
        int longest = 0;
        for (int hospital = 0; hospital < component.hospitalCount(); hospital++) {
            long most = 0;
            for (int slot = component.start(hospital); slot < component.end(hospital); slot++) {
                int tooFull = tooFull(slot);
                fitting[slot] = tooFull >= Long.SIZE ? -1 : (1L << Math.max(0, tooFull)) - 1;
                if ((states[slot] & HELD) != 0) {
                    most = Math.max(most, Math.min(most + component.size(slot), component.room(slot)));
                }
            }
            fitsInWord[hospital] = most < Long.SIZE;
            longest = Math.max(longest, component.end(hospital) - component.start(hospital));
        }
        loads = new long[longest];
        leastLoads = new int[longest];
        mostLoads = new int[longest];
    }

    /** Prunes as far as it can, and says whether a stable matching may remain. */
    boolean propagate() {
        long work = 1;
        while (domains.hasWaiting() && !domains.failed()) {
            int hospital = domains.takeWaiting();
            if (fitsInWord[hospital]) {
                walkWithSets(hospital);
            } else {
                walkWithRanges(hospital);
            }
            work += component.end(hospital) - component.start(hospital);
        }
        counter.spend(work);
        return !domains.failed();
    }

    private void walkWithSets(int hospital) {
        int start = component.start(hospital);
        int end = component.end(hospital);
        long reached = 1;
        for (int slot = start; slot < end; slot++) {
            int state = states[slot];
            long staying = allIf(state & ABSENT) | (allIf(state & ENVIOUS) & ~fitting[slot]);
            loads[slot - start] = reached;
            reached = (reached & staying) | (reached & fitting[slot] & allIf(state & HELD)) << component.size(slot);
        }
        long viable = reached;
        for (int slot = end - 1; slot >= start && !domains.failed(); slot--) {
            int state = states[slot];
            long before = loads[slot - start];
            long held = before & fitting[slot] & viable >>> component.size(slot) & allIf(state & HELD);
            long envious = before & viable & ~fitting[slot] & allIf(state & ENVIOUS);
            long absent = before & viable & allIf(state & ABSENT);
            viable = held | envious | absent;
            int allowed = (int) ((allIf(held) & HELD) | (allIf(envious) & ENVIOUS) | (allIf(absent) & ABSENT));
            if (allowed != state) {
                // A second walk with exact sets would find nothing new, so the hospital need not be woken.
                domains.narrow(slot, allowed, false);
            }
        }
    }

    private void walkWithRanges(int hospital) {
        int start = component.start(hospital);
        int end = component.end(hospital);
        int least = 0;
        int most = 0;
        for (int slot = start; slot < end; slot++) {
            leastLoads[slot - start] = least;
            mostLoads[slot - start] = most;
            int state = states[slot];
            int leastStaying = (state & ABSENT) != 0 ? least : Math.max(least, tooFull(slot));
            boolean stays = (state & (ABSENT | ENVIOUS)) != 0 && leastStaying <= most;
            boolean enters = (state & HELD) != 0 && least < tooFull(slot);
            if (!stays && !enters) {
                domains.narrow(slot, 0, false);
                return;
            }
            int mostEntering = enters ? Math.min(most, tooFull(slot) - 1) + component.size(slot) : 0;
            least = Math.min(
                    stays ? leastStaying : Integer.MAX_VALUE,
                    enters ? least + component.size(slot) : Integer.MAX_VALUE);
            most = Math.max(stays ? most : 0, mostEntering);
        }
        for (int slot = end - 1; slot >= start && !domains.failed(); slot--) {
            int leastAbsent = Math.max(least, leastLoads[slot - start]);
            int leastEnvious = Math.max(leastAbsent, tooFull(slot));
            int mostStaying = Math.min(most, mostLoads[slot - start]);
            int leastHeld = Math.max(least - component.size(slot), leastLoads[slot - start]);
            int mostHeld =
                    Math.min(Math.min(most, component.room(slot)) - component.size(slot), mostLoads[slot - start]);
            int allowed = states[slot]
                    & ((leastHeld <= mostHeld ? HELD : 0)
                            | (leastEnvious <= mostStaying ? ENVIOUS : 0)
                            | (leastAbsent <= mostStaying ? ABSENT : 0));
            int leastStaying = (allowed & ABSENT) != 0 ? leastAbsent : leastEnvious;
            boolean stays = (allowed & ANY & ~HELD) != 0;
            boolean enters = (allowed & HELD) != 0;
            least = Math.min(stays ? leastStaying : Integer.MAX_VALUE, enters ? leastHeld : Integer.MAX_VALUE);
            most = Math.max(stays ? mostStaying : 0, enters ? mostHeld : 0);
            domains.narrow(slot, allowed, true);
        }
    }

    /** The least load above the slot at which its agent does not fit. */
    private int tooFull(int slot) {
        return component.room(slot) - component.size(slot) + 1;
    }

    /** All bits if any is set, and otherwise none. It has no branch, since none here could be predicted. */
    private static long allIf(long bits) {
        return (bits | -bits) >> 63;
    }
}
