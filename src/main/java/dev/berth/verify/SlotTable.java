package dev.berth.verify;

import java.util.Arrays;
import java.util.BitSet;

/**
 * For each limit, the agents that may draw on it, best rank first. One agent on one limit is a <b>slot</b>. Amounts and
 * capacities are in the limit's own unit, which is the greatest common divisor of its amounts. Immutable.
 */
public final class SlotTable {
    private final int[] statedCapacities;
    private final int[] capacities;
    private final int[] units;
    private final int[] firstSlots;
    private final int[] agents;
    private final int[] amounts;
    private final int[] limits;
    private final int[] applicants;
    private final int[] tieEnds;
    private final int[] siblings;

    /** @param tied the slots whose rank equals that of the slot before them */
    SlotTable(
            int[] statedCapacities,
            int[] firstSlots,
            int[] agents,
            int[] amounts,
            BitSet tied,
            int[] applicantOfAgent) {
        this.statedCapacities = statedCapacities;
        this.firstSlots = firstSlots;
        this.agents = agents;
        this.amounts = amounts;
        capacities = new int[statedCapacities.length];
        units = new int[statedCapacities.length];
        limits = new int[agents.length];
        applicants = new int[agents.length];
        tieEnds = new int[agents.length];
        siblings = new int[agents.length];
        int[] latestSlots = new int[applicantOfAgent.length];
        Arrays.fill(latestSlots, -1);
        for (int limit = 0; limit < capacities.length; limit++) {
            scale(limit);
            for (int slot = firstSlot(limit); slot < endSlot(limit); slot++) {
                limits[slot] = limit;
                applicants[slot] = applicantOfAgent[agents[slot]];
                int latest = latestSlots[applicants[slot]];
                siblings[slot] = slot;
                if (latest >= firstSlot(limit)) {
                    siblings[slot] = siblings[latest];
                    siblings[latest] = slot;
                }
                latestSlots[applicants[slot]] = slot;
            }
        }
        for (int slot = agents.length - 1; slot >= 0; slot--) {
            tieEnds[slot] = tied.get(slot + 1) ? tieEnds[slot + 1] : slot + 1;
        }
    }

    public int limitCount() {
        return capacities.length;
    }

    public int slotCount() {
        return agents.length;
    }

    /** The capacity in whole units. */
    public int capacity(int limit) {
        return capacities[limit];
    }

    /** The capacity in seats, as the market states it. */
    public int statedCapacity(int limit) {
        return statedCapacities[limit];
    }

    /** The seats in one unit. */
    public int unit(int limit) {
        return units[limit];
    }

    public int firstSlot(int limit) {
        return firstSlots[limit];
    }

    /** One past the limit's last slot. */
    public int endSlot(int limit) {
        return firstSlots[limit + 1];
    }

    public int limit(int slot) {
        return limits[slot];
    }

    public int agent(int slot) {
        return agents[slot];
    }

    public int applicant(int slot) {
        return applicants[slot];
    }

    public int amount(int slot) {
        return amounts[slot];
    }

    /** One past the last slot that has the same rank. */
    public int endOfTie(int slot) {
        return tieEnds[slot];
    }

    /** The same family's next slot on this limit, round in a ring. It is the slot itself if there is no other. */
    public int sibling(int slot) {
        return siblings[slot];
    }

    private void scale(int limit) {
        int unit = 0;
        for (int slot = firstSlot(limit); slot < endSlot(limit) && unit != 1; slot++) {
            unit = greatestCommonDivisor(amounts[slot], unit);
        }
        units[limit] = Math.max(1, unit);
        capacities[limit] = statedCapacities[limit] / units[limit];
        for (int slot = firstSlot(limit); slot < endSlot(limit) && unit > 1; slot++) {
            amounts[slot] /= unit;
        }
    }

    private static int greatestCommonDivisor(int first, int second) {
        return second == 0 ? first : greatestCommonDivisor(second, first % second);
    }
}
