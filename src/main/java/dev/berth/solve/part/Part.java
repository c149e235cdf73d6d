package dev.berth.solve.part;

import dev.berth.market.Market;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;

/**
 * A market, or a piece of one that can be solved by itself. Immutable once built.
 *
 * <p>It has slots alone, hospital after hospital and best first. An agent is a chain of slots, from its best choice to
 * its worst. Occupants that are already certain may be left out, so each slot has its own room: the capacity less what
 * those occupants take above it.
 */
public final class Part {
    /** The end of an agent's chain. */
    public static final int NONE = -1;

    final int[] starts;
    final int[] hospitals;
    final int[] sizes;
    final int[] rooms;
    final int[] merits;
    final int[] nexts;
    final int[] previouses;
    final int[] origins;
    final byte[] stances;

    Part(int hospitalCount, int slots) {
        starts = new int[hospitalCount + 1];
        starts[hospitalCount] = slots;
        hospitals = new int[slots];
        sizes = new int[slots];
        rooms = new int[slots];
        merits = new int[slots];
        nexts = new int[slots];
        previouses = new int[slots];
        origins = new int[slots];
        stances = new byte[slots];
    }

    /** The whole market, with the market's own slot numbers. */
    public static Part of(Market market, Effort effort) {
        Part part = new Part(market.hospitalCount(), market.pairCount());
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            part.starts[hospital] = market.firstSlot(hospital);
            int room = market.capacity(hospital) / market.unit();
            for (int slot = market.firstSlot(hospital); slot < market.endSlot(hospital); slot++) {
                int agent = market.agentAt(slot);
                int pair = market.pairAt(slot);
                boolean first = pair == market.firstPair(agent);
                part.hospitals[slot] = hospital;
                part.rooms[slot] = room;
                part.sizes[slot] = market.size(agent) / market.unit();
                part.merits[slot] = market.endPair(agent) - pair;
                part.nexts[slot] = part.merits[slot] == 1 ? NONE : market.slotOf(pair + 1);
                part.previouses[slot] = first ? NONE : market.slotOf(pair - 1);
                part.origins[slot] = slot;
                part.stances[slot] = (byte) (first ? Stance.HELD | Stance.ENVIOUS : Stance.ANY);
                effort.spend(1);
            }
        }
        return part;
    }

    public int hospitalCount() {
        return starts.length - 1;
    }

    public int slotCount() {
        return sizes.length;
    }

    public int start(int hospital) {
        return starts[hospital];
    }

    public int end(int hospital) {
        return starts[hospital + 1];
    }

    public int hospital(int slot) {
        return hospitals[slot];
    }

    public int size(int slot) {
        return sizes[slot];
    }

    public int room(int slot) {
        return rooms[slot];
    }

    /** The room at the top of the hospital's list. */
    public int capacity(int hospital) {
        return start(hospital) == end(hospital) ? 0 : rooms[start(hospital)];
    }

    /** What holding this slot adds to {@link Score#merit}. */
    public int merit(int slot) {
        return merits[slot];
    }

    /** The slot of the same agent's next worse choice. */
    public int next(int slot) {
        return nexts[slot];
    }

    public int previous(int slot) {
        return previouses[slot];
    }

    /** The slot's number in the part that this one was cut from. */
    public int origin(int slot) {
        return origins[slot];
    }

    /** A copy of the {@link Stance} bits of all slots. */
    public byte[] stances() {
        return stances.clone();
    }

    /** This part's share of a matching of the part that it was cut from. */
    public Slots project(Slots heldInParent) {
        Slots held = new Slots(slotCount());
        for (int slot = 0; slot < slotCount(); slot++) {
            held.set(slot, heldInParent.has(origins[slot]));
        }
        return held;
    }

    /** Adds a matching of this part to one of the part that it was cut from. */
    public void lift(Slots held, Slots heldInParent) {
        for (int slot = held.next(0, slotCount()); slot < slotCount(); slot = held.next(slot + 1, slotCount())) {
            heldInParent.add(origins[slot]);
        }
    }

    /** The score of a matching, in one pass. Blocking pairs count only for the fairest. */
    public Score score(Slots held, Aim aim) {
        long blocking = 0;
        long size = 0;
        long merit = 0;
        Slots content = new Slots(slotCount());
        for (int slot = held.next(0, slotCount()); slot < slotCount(); slot = held.next(slot + 1, slotCount())) {
            size += sizes[slot];
            merit += merits[slot];
            for (int worse = slot; aim == Aim.FAIREST && worse != NONE; worse = nexts[worse]) {
                content.add(worse);
            }
        }
        for (int hospital = 0; aim == Aim.FAIREST && hospital < hospitalCount(); hospital++) {
            int load = 0;
            for (int slot = start(hospital); slot < end(hospital); slot++) {
                blocking += !content.has(slot) && sizes[slot] <= rooms[slot] - load ? 1 : 0;
                load += held.has(slot) ? sizes[slot] : 0;
            }
        }
        return new Score(blocking, size, merit);
    }
}
