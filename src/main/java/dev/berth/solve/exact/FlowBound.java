package dev.berth.solve.exact;

import dev.berth.solve.Effort;
import dev.berth.solve.part.IntStack;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.SubsetSums;
import java.util.Arrays;

/**
 * A size that no matching of a market can pass: the most seats that could be filled if agents could be split, with each
 * capacity lowered to the largest load that its applicants can form.
 *
 * <p>That is a maximum flow, started from a matching. Each phase searches backwards from the hospitals with spare
 * seats, in linear time, and then sends unplaced seats along the paths found.
 */
public final class FlowBound {
    /** Beyond this many word operations for one hospital, its capacity is taken as it is. */
    private static final long MOST_SUBSET_WORK = 1_000_000;

    private final Part part;
    private final Effort effort;
    private final int[] spare;
    private final int[] flow;
    /** The agent of each slot, named by its first slot. */
    private final int[] agents;

    private final int[] unplaced;
    /** The slot by which an agent can move towards spare seats, and the one by which a hospital can be relieved. */
    private final int[] entries;

    private final int[] exits;
    private long total;
    private boolean maximal;

    public FlowBound(Part part, Slots held, Effort effort) {
        this.part = part;
        this.effort = effort;
        spare = new int[part.hospitalCount()];
        Arrays.setAll(spare, this::largestLoad);
        exits = new int[part.hospitalCount()];
        flow = new int[part.slotCount()];
        agents = new int[part.slotCount()];
        IntStack sizes = new IntStack();
        for (int first = 0; first < part.slotCount(); first++) {
            if (part.previous(first) == Part.NONE) {
                sizes.push(part.size(first) - addAgent(first, sizes.size(), held));
            }
        }
        unplaced = new int[sizes.size()];
        Arrays.setAll(unplaced, sizes::get);
        entries = new int[sizes.size()];
    }

    /** Goes on for about this much work. Returns the bound, or {@link Long#MAX_VALUE} if it is not yet known. */
    public long advance(long work) {
        long until = effort.spent() + work;
        while (!maximal && effort.spent() < until) {
            long before = total;
            findPaths();
            for (int agent = 0; agent < unplaced.length; agent++) {
                if (unplaced[agent] > 0 && entries[agent] != Part.NONE) {
                    send(agent);
                }
            }
            maximal = total == before;
        }
        return maximal ? total : Long.MAX_VALUE;
    }

    /** Returns the seats that the matching gives the agent. */
    private int addAgent(int first, int agent, Slots held) {
        int placed = 0;
        for (int slot = first; slot != Part.NONE; slot = part.next(slot)) {
            agents[slot] = agent;
            flow[slot] = held.has(slot) ? part.size(slot) : 0;
            spare[part.hospital(slot)] -= flow[slot];
            placed += flow[slot];
            effort.spend(1);
        }
        total += placed;
        return placed;
    }

    private int largestLoad(int hospital) {
        int capacity = part.capacity(hospital);
        long demand = 0;
        for (int slot = part.start(hospital); slot < part.end(hospital); slot++) {
            demand += part.size(slot);
        }
        long work = (capacity / 64 + 1L) * (part.end(hospital) - part.start(hospital));
        if (demand <= capacity || work > MOST_SUBSET_WORK) {
            return (int) Math.min(demand, capacity);
        }
        SubsetSums sums = new SubsetSums();
        sums.reset(capacity);
        for (int slot = part.start(hospital);
                slot < part.end(hospital) && sums.leastBetween(capacity, capacity) < 0;
                slot++) {
            effort.spend(sums.add(slot, part.size(slot)));
        }
        return sums.largest();
    }

    private void findPaths() {
        Arrays.fill(entries, Part.NONE);
        Arrays.fill(exits, Part.NONE);
        effort.spend(entries.length / 4 + 1);
        IntStack reached = new IntStack();
        for (int hospital = 0; hospital < spare.length; hospital++) {
            if (spare[hospital] > 0) {
                reached.push(hospital);
            }
        }
        for (int i = 0; i < reached.size(); i++) {
            for (int slot = part.start(reached.get(i)); slot < part.end(reached.get(i)); slot++) {
                effort.spend(1);
                if (entries[agents[slot]] == Part.NONE) {
                    entries[agents[slot]] = slot;
                    reachSeatsOf(part.previous(slot), false, reached);
                    reachSeatsOf(part.next(slot), true, reached);
                }
            }
        }
    }

    private void reachSeatsOf(int from, boolean downwards, IntStack reached) {
        for (int slot = from; slot != Part.NONE; slot = downwards ? part.next(slot) : part.previous(slot)) {
            int hospital = part.hospital(slot);
            if (flow[slot] > 0 && spare[hospital] == 0 && exits[hospital] == Part.NONE) {
                exits[hospital] = slot;
                reached.push(hospital);
            }
            effort.spend(1);
        }
    }

    private void send(int agent) {
        int seats = unplaced[agent];
        int last = part.hospital(entries[agent]);
        for (; exits[last] != Part.NONE && seats > 0; last = part.hospital(entries[agents[exits[last]]])) {
            seats = Math.min(seats, flow[exits[last]]);
            effort.spend(1);
        }
        seats = Math.min(seats, spare[last]);
        if (seats == 0) {
            return;
        }
        int entry = entries[agent];
        for (int exit = exits[part.hospital(entry)]; exit != Part.NONE; exit = exits[part.hospital(entry)]) {
            flow[entry] += seats;
            flow[exit] -= seats;
            entry = entries[agents[exit]];
        }
        flow[entry] += seats;
        spare[last] -= seats;
        unplaced[agent] -= seats;
        total += seats;
    }
}
