package dev.berth.solve.part;

import dev.berth.solve.Effort;

/**
 * Finds what breaks each notion at one hospital, given its occupants, its envious agents and its free seats. More of
 * any of the three never removes an objection, so a search may also ask with only those that it is sure of.
 *
 * <p>All slots of the hospital must have the same room. This is the solvers' own check; the verifier shares none of it.
 */
public final class Objections {
    private final Part part;
    private final Slots held;
    private final Slots envious;
    private final Effort effort;
    private final SubsetSums sums = new SubsetSums();
    private final IntStack blockers = new IntStack();

    /** The two sets are read afresh on each call. */
    public Objections(Part part, Slots held, Slots envious, Effort effort) {
        this.part = part;
        this.held = held;
        this.envious = envious;
        this.effort = effort;
    }

    /** Whether the slot's agent would fit once worse occupants left. */
    public boolean wouldFit(int slot, int free) {
        int end = part.end(part.hospital(slot));
        int needed = part.size(slot) - free;
        for (int worse = slot; needed > 0; needed -= part.size(worse)) {
            worse = held.next(worse + 1, end);
            if (worse == end) {
                return false;
            }
        }
        return true;
    }

    /** The slots that form blocking pairs, best first. The list is reused by the next call. */
    public IntStack blockers(int hospital, int free) {
        blockers.clear();
        int end = part.end(hospital);
        int slot = envious.next(part.start(hospital), end);
        int occupant = held.next(slot, end);
        int available = free;
        int work = 2 + ((end - part.start(hospital)) >>> 6);
        for (int worse = occupant; worse < end; worse = held.next(worse + 1, end), work++) {
            available += part.size(worse);
        }
        for (; slot < end && available > 0; slot = envious.next(slot + 1, end), work++) {
            for (; occupant < slot; occupant = held.next(occupant + 1, end)) {
                available -= part.size(occupant);
            }
            if (part.size(slot) <= available) {
                blockers.push(slot);
            }
        }
        effort.spend(work);
        return blockers;
    }

    /**
     * Whether the slot's agent could come in without lowering the load. If so, {@code displaced} receives occupants to
     * make way for it, as far down the list as possible.
     */
    public boolean blocksByOccupancy(int slot, int free, IntStack displaced) {
        displaced.clear();
        int size = part.size(slot);
        if (size <= free) {
            return true;
        }
        sums.resetTracing(size);
        int end = part.end(part.hospital(slot));
        for (int worse = held.previous(end, slot); worse > slot; worse = held.previous(worse, slot)) {
            effort.spend(sums.add(worse, part.size(worse)));
            int sum = sums.leastBetween(size - free, size);
            if (sum > 0) {
                for (; sum > 0; sum -= part.size(sums.lastSlot(sum))) {
                    displaced.push(sums.lastSlot(sum));
                }
                return true;
            }
        }
        return false;
    }

    /** The best among the first {@code count} of one hospital's blockers that blocks by occupancy, or {@link Part#NONE}. */
    public int bestByOccupancy(IntStack slots, int count, int free) {
        int largest = 0;
        for (int i = 0; i < count; i++) {
            largest = Math.max(largest, part.size(slots.get(i)));
        }
        sums.reset(largest);
        int best = Part.NONE;
        int below = count == 0 ? 0 : part.end(part.hospital(slots.get(0)));
        for (int i = count - 1; i >= 0; i--) {
            int slot = slots.get(i);
            for (below = held.previous(below, slot); below > slot; below = held.previous(below, slot)) {
                effort.spend(sums.add(below, part.size(below)));
            }
            best = sums.leastBetween(part.size(slot) - free, part.size(slot)) >= 0 ? slot : best;
        }
        return best;
    }

    /**
     * Whether the slot's agent leads a blocking coalition. Worse occupants are put at stake one by one, and worse
     * envious agents join in step with them, until a choice among all those fills the seats at stake.
     */
    public boolean leadsCoalition(int slot, int free) {
        int end = part.end(part.hospital(slot));
        int occupant = held.next(slot + 1, end);
        int helper = envious.next(slot + 1, end);
        int toFill = -part.size(slot);
        long offered = 0;
        sums.reset(part.room(slot) - part.size(slot));
        while (sums.leastBetween(toFill, toFill + free) < 0) {
            if (occupant < end && (helper == end || toFill <= offered)) {
                effort.spend(sums.add(occupant, part.size(occupant)));
                toFill += part.size(occupant);
                occupant = held.next(occupant + 1, end);
            } else if (helper < end) {
                effort.spend(sums.add(helper, part.size(helper)));
                offered += part.size(helper);
                helper = envious.next(helper + 1, end);
            } else {
                return false;
            }
        }
        return true;
    }
}
