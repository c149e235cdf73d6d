package dev.berth.solve.exact;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;

import dev.berth.market.Stability;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Stance;

/**
 * Works out when a weaker notion could let a hospital pass over an agent that fits.
 *
 * <p>It could only if the worse occupants fill more seats than any choice that includes the agent. Suppose that the
 * worse agents who are sure to be at hand (occupants, and for coalitions the envious too) form every sum up to u. Then
 * there is no excuse if at most u seats remain beside the agent, nor if each possible worse occupant has the agent's
 * size or at most u + 1. There is also none if all of those occupants fit beside it, or sure ones sum to its size.
 */
final class Excuses {
    private final Part part;
    private final boolean coalitions;
    private long sumsAtHand;
    private long sumsHeld;
    private long possibleLoad;
    private int largest;
    private int secondLargest;

    Excuses(Part part, Stability notion) {
        this.part = part;
        this.coalitions = notion == Stability.FIRST_COALITION;
    }

    /** Starts below the worst slot of a hospital. */
    void reset() {
        sumsAtHand = 1;
        sumsHeld = 1;
        possibleLoad = 0;
        largest = 0;
        secondLargest = 0;
    }

    /** Moves up past a slot. */
    void pass(int slot, int stance) {
        int size = part.size(slot);
        if (size < Long.SIZE && !Stance.has(stance, coalitions ? ABSENT : ABSENT | ENVIOUS)) {
            sumsAtHand |= sumsAtHand << size;
            sumsHeld |= Stance.is(stance, HELD) ? sumsHeld << size : 0;
        }
        if (Stance.has(stance, HELD)) {
            possibleLoad += size;
            secondLargest = size == largest ? secondLargest : Math.max(secondLargest, Math.min(size, largest));
            largest = Math.max(largest, size);
        }
    }

    /** The least load above the slot at which it could be excused. */
    int leastLoad(int slot) {
        return (int) Math.max(0, part.room(slot) - part.size(slot) - possibleLoad + 1);
    }

    /** The largest such load, or -1 if there is none. */
    int mostLoad(int slot) {
        int size = part.size(slot);
        int firstMissingSum = Long.numberOfTrailingZeros(~sumsAtHand);
        boolean awkwardOccupant = (largest == size ? secondLargest : largest) > firstMissingSum;
        boolean exactSwap = size < Long.SIZE && (sumsHeld & 1L << size) != 0;
        return awkwardOccupant && !exactSwap ? part.room(slot) - size - firstMissingSum : -1;
    }
}
