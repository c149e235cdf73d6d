package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ABSENT;
import static dev.berth.solve.sizes.component.SlotState.ANY;
import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.sizes.component.Component;
import java.util.Arrays;

/**
 * {@link Domains} for {@link StrictPruning}. The states carry no marks, and every change goes on a trail, so that
 * taking a trial back costs only what it changed.
 */
final class UndoableDomains {
    private static final int STATE_BITS = 3;

    private final Component component;
    private final byte[] states;
    /** Each change, as its slot and the states before it. A slot can lose a state three times. */
    private final int[] trail;
    /** A ring whose length is a power of two. */
    private final int[] queue;

    private final boolean[] queued;
    private int changes;
    private int head;
    private int tail;
    private boolean failed;

    UndoableDomains(Component component) {
        this.component = component;
        states = component.states();
        for (int slot = 0; slot < states.length; slot++) {
            states[slot] = (byte) (states[slot] & ANY);
        }
        trail = new int[3 * states.length];
        queue = new int[2 * Integer.highestOneBit(component.hospitalCount())];
        queued = new boolean[component.hospitalCount()];
    }

    /** The live array, which only this class changes. */
    byte[] states() {
        return states;
    }

    /** Starts again from states that were saved when no hospital was waiting. */
    void restore(byte[] saved) {
        undoTo(changes);
        System.arraycopy(saved, 0, states, 0, states.length);
        changes = 0;
    }

    void wakeAll() {
        Arrays.fill(queued, true);
        Arrays.setAll(queue, hospital -> hospital);
        head = 0;
        tail = queued.length;
    }

    boolean failed() {
        return failed;
    }

    boolean hasWaiting() {
        return head != tail;
    }

    int takeWaiting() {
        int hospital = queue[head++ & (queue.length - 1)];
        queued[hospital] = false;
        return hospital;
    }

    /** The length of the trail. */
    int changes() {
        return changes;
    }

    int slotOf(int change) {
        return trail[change] >>> STATE_BITS;
    }

    int statesBefore(int change) {
        return trail[change] & ANY;
    }

    /** Goes back to an earlier length of the trail, at which no hospital was waiting. */
    void undoTo(int length) {
        while (changes > length) {
            changes--;
            states[slotOf(changes)] = (byte) statesBefore(changes);
        }
        while (hasWaiting()) {
            takeWaiting();
        }
        failed = false;
    }

    /** Leaves the slot only the given states, and draws the consequences for its agent's other slots. */
    void narrow(int slot, int allowed, boolean wakesOwnHospital) {
        if (!keep(slot, allowed, wakesOwnHospital)) {
            return;
        }
        int at = slot;
        while (component.next(at) != Component.NONE && keep(component.next(at), mayFollow(states[at]), true)) {
            at = component.next(at);
        }
        at = slot;
        while (component.previous(at) != Component.NONE && keep(component.previous(at), mayPrecede(states[at]), true)) {
            at = component.previous(at);
        }
    }

    private static int mayFollow(int state) {
        return ((state & ENVIOUS) != 0 ? HELD | ENVIOUS : 0) | ((state & ~ENVIOUS) != 0 ? ABSENT : 0);
    }

    private static int mayPrecede(int state) {
        return ((state & ABSENT) != 0 ? HELD | ABSENT : 0) | ((state & ~ABSENT) != 0 ? ENVIOUS : 0);
    }

    private boolean keep(int slot, int allowed, boolean wakes) {
        int before = states[slot];
        if ((before & ~allowed) == 0) {
            return false;
        }
        trail[changes++] = slot << STATE_BITS | before;
        states[slot] = (byte) (before & allowed);
        failed |= states[slot] == 0;
        int hospital = component.hospital(slot);
        if (wakes && !queued[hospital]) {
            queued[hospital] = true;
            queue[tail++ & (queue.length - 1)] = hospital;
        }
        return true;
    }
}
