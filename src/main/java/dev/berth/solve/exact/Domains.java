package dev.berth.solve.exact;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ANY;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;
import static dev.berth.solve.part.Stance.INERT;

import dev.berth.solve.part.Part;
import dev.berth.solve.part.Stance;

/**
 * The stances that each slot of a part may still take. It keeps each agent's chain consistent (envious, then held once
 * at most, then absent) and queues the hospitals that have not yet seen a change.
 */
final class Domains {
    private final Part part;
    private final byte[] stances;
    private final int[] queue;
    private final boolean[] queued;
    private int head;
    private int waiting;
    private int changes;
    private boolean failed;

    Domains(Part part) {
        this.part = part;
        stances = part.stances();
        queue = new int[part.hospitalCount()];
        queued = new boolean[part.hospitalCount()];
    }

    /** The live array, which only this class narrows. */
    byte[] stances() {
        return stances;
    }

    /** Goes back to stances that were saved when no hospital was waiting. */
    void restore(byte[] saved) {
        System.arraycopy(saved, 0, stances, 0, saved.length);
        while (hasWaiting()) {
            done(peek());
        }
        failed = false;
        changes = 0;
    }

    /** Whether some slot has no stance left. */
    boolean failed() {
        return failed;
    }

    void fail() {
        failed = true;
    }

    /** How often a slot was narrowed since the last restore. */
    int changes() {
        return changes;
    }

    boolean hasWaiting() {
        return waiting > 0;
    }

    /** The hospital that has waited longest. It stays in the queue until it is {@link #done}. */
    int peek() {
        return queue[head];
    }

    void done(int hospital) {
        queued[hospital] = false;
        head = head + 1 == queue.length ? 0 : head + 1;
        waiting--;
    }

    void wake(int hospital) {
        if (!queued[hospital]) {
            queued[hospital] = true;
            int tail = head + waiting++;
            queue[tail < queue.length ? tail : tail - queue.length] = hospital;
        }
    }

    void mark(int slot, int bits) {
        stances[slot] = (byte) (stances[slot] | bits);
    }

    /** Leaves the slot only the given stances, and draws the consequences for its agent. */
    void narrow(int slot, int allowed) {
        if (!keep(slot, allowed)) {
            return;
        }
        for (int at = slot, worse = part.next(at); worse != Part.NONE; at = worse, worse = part.next(at)) {
            int possible = (Stance.has(stances[at], ENVIOUS) ? HELD | ENVIOUS : 0)
                    | (Stance.has(stances[at], HELD | ABSENT) ? ABSENT : 0);
            if (!keep(worse, possible)) {
                break;
            }
        }
        for (int at = slot, better = part.previous(at); better != Part.NONE; at = better, better = part.previous(at)) {
            int possible = (Stance.has(stances[at], ABSENT) ? HELD | ABSENT : 0)
                    | (Stance.has(stances[at], HELD | ENVIOUS) ? ENVIOUS : 0);
            if (!keep(better, possible)) {
                break;
            }
        }
    }

    private boolean keep(int slot, int allowed) {
        int stance = stances[slot];
        int removed = stance & ANY & ~allowed;
        if (removed == 0) {
            return false;
        }
        stances[slot] = (byte) (stance & ~removed);
        failed |= (stance & ANY) == removed;
        changes++;
        if (!Stance.has(stance, INERT)) {
            wake(part.hospital(slot));
        }
        return true;
    }
}
