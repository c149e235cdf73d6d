package dev.berth.solve.local;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;

import dev.berth.solve.part.IntStack;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import java.util.Arrays;

/** A matching that is being changed, as the stance of each slot. Changes can be undone until they are committed. */
final class Board {
    private final Part part;
    private final byte[] stances;
    private final Slots held;
    private final Slots envious;
    private final int[] free;
    private final IntStack changedSlots = new IntStack();
    private final IntStack oldStances = new IntStack();
    private boolean recording;
    private long size;
    private long merit;

    /** Starts with every slot absent: nobody has applied yet. */
    Board(Part part) {
        this.part = part;
        stances = new byte[part.slotCount()];
        Arrays.fill(stances, (byte) ABSENT);
        held = new Slots(part.slotCount());
        envious = new Slots(part.slotCount());
        free = new int[part.hospitalCount()];
        Arrays.setAll(free, part::capacity);
    }

    Slots held() {
        return held;
    }

    Slots envious() {
        return envious;
    }

    int stance(int slot) {
        return stances[slot];
    }

    int free(int hospital) {
        return free[hospital];
    }

    long size() {
        return size;
    }

    long merit() {
        return merit;
    }

    /** The slots that were set since the last commit, some perhaps twice. */
    IntStack changedSlots() {
        return changedSlots;
    }

    void set(int slot, int stance) {
        if (recording) {
            changedSlots.push(slot);
            oldStances.push(stances[slot]);
        }
        write(slot, stance);
    }

    /** Makes the present state the one that {@link #undo} returns to. Nothing is recorded before the first commit. */
    void commit() {
        recording = true;
        changedSlots.clear();
        oldStances.clear();
    }

    void undo() {
        while (!changedSlots.isEmpty()) {
            write(changedSlots.pop(), oldStances.pop());
        }
    }

    private void write(int slot, int stance) {
        int arrivals = (stance & HELD) - (stances[slot] & HELD);
        if (arrivals != 0) {
            held.set(slot, arrivals > 0);
            free[part.hospital(slot)] -= arrivals * part.size(slot);
            size += (long) arrivals * part.size(slot);
            merit += (long) arrivals * part.merit(slot);
        }
        envious.set(slot, stance == ENVIOUS);
        stances[slot] = (byte) stance;
    }
}
