package dev.berth.solve.part;

import dev.berth.solve.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts a part into independent ones, once the caller has said what becomes of each slot. Slots stay together if they
 * belong to one undecided agent, or are both bound to one hospital. It takes linear time.
 */
public final class Split {
    /** Left out, and not held. */
    public static final byte DROPPED = 0;
    /** Left out, and held: it lowers the room of the slots below it. */
    public static final byte FIXED = 1;
    /** Kept with its agent. It always fits, and no bound slot depends on it. */
    public static final byte LOOSE = 2;
    /** Kept with its agent and with the other bound slots of its hospital. */
    public static final byte BOUND = 3;

    private final Part parent;
    private final byte[] stances;
    private final byte[] fates;
    private final Effort effort;
    /** For a kept slot, first the number of its new part, from 1, and later its number in that part. */
    private final int[] labels;

    private final boolean[] reached;
    private final IntStack frontier = new IntStack();

    private Split(Part parent, byte[] stances, byte[] fates, Effort effort) {
        this.parent = parent;
        this.stances = stances;
        this.fates = fates;
        this.effort = effort;
        labels = new int[parent.slotCount()];
        reached = new boolean[parent.hospitalCount()];
    }

    /** The parts, the smallest first. Their slots start with the given stances. */
    public static List<Part> of(Part parent, byte[] stances, byte[] fates, Effort effort) {
        Split split = new Split(parent, stances, fates, effort);
        int count = 0;
        for (int slot = 0; slot < fates.length; slot++) {
            if (fates[slot] >= LOOSE && split.labels[slot] == 0) {
                split.flood(slot, ++count);
            }
        }
        List<Part> parts = split.allocate(count);
        split.fill(parts);
        for (Part part : parts) {
            split.link(part);
        }
        parts.sort(Comparator.comparingInt(Part::slotCount));
        return parts;
    }

    /** The slots that are {@link #FIXED}. */
    public static Slots fixed(byte[] fates) {
        Slots held = new Slots(fates.length);
        for (int slot = 0; slot < fates.length; slot++) {
            if (fates[slot] == FIXED) {
                held.add(slot);
            }
        }
        return held;
    }

    private void flood(int seed, int label) {
        reach(seed, label);
        while (!frontier.isEmpty()) {
            int slot = frontier.pop();
            reach(neighbour(slot, parent.nexts), label);
            reach(neighbour(slot, parent.previouses), label);
            int hospital = parent.hospital(slot);
            if (fates[slot] == BOUND && !reached[hospital]) {
                reached[hospital] = true;
                for (int other = parent.start(hospital); other < parent.end(hospital); other++) {
                    reach(fates[other] == BOUND ? other : Part.NONE, label);
                }
            }
            effort.spend(4);
        }
    }

    private void reach(int slot, int label) {
        if (slot != Part.NONE && labels[slot] == 0) {
            labels[slot] = label;
            frontier.push(slot);
        }
    }

    /** The nearest kept slot along the agent's chain. A slot whose stance is decided stands alone. */
    private int neighbour(int slot, int[] links) {
        if (Stance.isDecided(stances[slot])) {
            return Part.NONE;
        }
        int other = links[slot];
        while (other != Part.NONE && (fates[other] < LOOSE || Stance.isDecided(stances[other]))) {
            other = links[other];
        }
        return other;
    }

    private List<Part> allocate(int count) {
        int[] slots = new int[count + 1];
        int[] hospitals = new int[count + 1];
        int[] lastHospital = new int[count + 1];
        for (int slot = 0; slot < labels.length; slot++) {
            int label = labels[slot];
            if (slots[label]++ == 0 || lastHospital[label] != parent.hospital(slot)) {
                hospitals[label]++;
                lastHospital[label] = parent.hospital(slot);
            }
        }
        List<Part> parts = new ArrayList<>(count);
        for (int label = 1; label <= count; label++) {
            parts.add(new Part(hospitals[label], slots[label]));
        }
        return parts;
    }

    private void fill(List<Part> parts) {
        int[] filled = new int[parts.size()];
        for (int hospital = 0; hospital < parent.hospitalCount(); hospital++) {
            int fixedLoad = 0;
            for (int slot = parent.start(hospital); slot < parent.end(hospital); slot++) {
                if (fates[slot] == FIXED) {
                    fixedLoad += parent.size(slot);
                } else if (fates[slot] != DROPPED) {
                    int index = labels[slot] - 1;
                    labels[slot] = filled[index]++;
                    copy(slot, parts.get(index), fixedLoad);
                }
            }
            effort.spend(1L + parent.end(hospital) - parent.start(hospital));
        }
    }

    private void copy(int slot, Part part, int fixedLoad) {
        int copy = labels[slot];
        if (copy > 0) {
            boolean sameHospital = parent.hospital(part.origins[copy - 1]) == parent.hospital(slot);
            part.hospitals[copy] = part.hospitals[copy - 1] + (sameHospital ? 0 : 1);
            if (!sameHospital) {
                part.starts[part.hospitals[copy]] = copy;
            }
        }
        part.origins[copy] = slot;
        part.sizes[copy] = parent.size(slot);
        part.rooms[copy] = parent.room(slot) - fixedLoad;
        part.merits[copy] = parent.merit(slot);
        part.stances[copy] = stances[slot];
    }

    private void link(Part part) {
        for (int slot = 0; slot < part.slotCount(); slot++) {
            int next = neighbour(part.origins[slot], parent.nexts);
            int previous = neighbour(part.origins[slot], parent.previouses);
            part.nexts[slot] = next == Part.NONE ? Part.NONE : labels[next];
            part.previouses[slot] = previous == Part.NONE ? Part.NONE : labels[previous];
            if (previous == Part.NONE) {
                part.stances[slot] = (byte) (part.stances[slot] & ~Stance.ABSENT);
            }
            effort.spend(2);
        }
    }
}
