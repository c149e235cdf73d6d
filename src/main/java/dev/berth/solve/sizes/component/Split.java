package dev.berth.solve.sizes.component;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Cuts a component into smaller independent ones, once the caller has given each slot one of four roles. Two slots
 * stay together if they belong to one undecided agent, or are both constrained at one hospital. It takes linear time.
 */
public final class Split {
    /** Left out, and not held. */
    public static final byte DROPPED = 0;
    /** Left out, and held: it lowers the room of the slots below it. */
    public static final byte FIXED = 1;
    /** Kept with its agent. It always fits, and no constrained slot depends on it. */
    public static final byte UNCONSTRAINED = 2;
    /** Kept with its agent and with the other constrained slots of its hospital. */
    public static final byte CONSTRAINED = 3;

    private final Component parent;
    private final byte[] states;
    private final byte[] roles;
    private final WorkCounter counter;
    /** For a kept slot, first the number of its new component, from 1, and later its number in that component. */
    private final int[] labels;

    private final boolean[] reached;
    private final IntStack frontier = new IntStack();

    private Split(Component parent, byte[] states, byte[] roles, WorkCounter counter) {
        this.parent = parent;
        this.states = states;
        this.roles = roles;
        this.counter = counter;
        labels = new int[parent.slotCount()];
        reached = new boolean[parent.hospitalCount()];
    }

    /** The components, the smallest first. Their slots start with the given states. */
    public static List<Component> of(Component parent, byte[] states, byte[] roles, WorkCounter counter) {
        Split split = new Split(parent, states, roles, counter);
        int count = 0;
        for (int slot = 0; slot < roles.length; slot++) {
            if (roles[slot] >= UNCONSTRAINED && split.labels[slot] == 0) {
                split.flood(slot, ++count);
            }
        }
        List<Component> components = split.allocate(count);
        split.fill(components);
        for (Component component : components) {
            split.link(component);
        }
        components.sort(Comparator.comparingInt(Component::slotCount));
        return components;
    }

    /** The kept slots as one component, whether or not they are connected. It may be empty. */
    public static Component together(Component parent, byte[] states, byte[] roles, WorkCounter counter) {
        Split split = new Split(parent, states, roles, counter);
        for (int slot = 0; slot < roles.length; slot++) {
            split.labels[slot] = roles[slot] >= UNCONSTRAINED ? 1 : 0;
        }
        List<Component> components = split.allocate(1);
        split.fill(components);
        split.link(components.get(0));
        return components.get(0);
    }

    /** The slots that are {@link #FIXED}. */
    public static SlotSet fixed(byte[] roles) {
        SlotSet held = new SlotSet(roles.length);
        for (int slot = 0; slot < roles.length; slot++) {
            if (roles[slot] == FIXED) {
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
            if (roles[slot] == CONSTRAINED && !reached[hospital]) {
                reached[hospital] = true;
                for (int other = parent.start(hospital); other < parent.end(hospital); other++) {
                    reach(roles[other] == CONSTRAINED ? other : Component.NONE, label);
                }
            }
            counter.spend(4);
        }
    }

    private void reach(int slot, int label) {
        if (slot != Component.NONE && labels[slot] == 0) {
            labels[slot] = label;
            frontier.push(slot);
        }
    }

    /** The nearest kept slot along the agent's list. A slot whose state is decided stands alone. */
    private int neighbour(int slot, int[] links) {
        if (SlotState.isDecided(states[slot])) {
            return Component.NONE;
        }
        int other = links[slot];
        while (other != Component.NONE && (roles[other] < UNCONSTRAINED || SlotState.isDecided(states[other]))) {
            other = links[other];
        }
        return other;
    }

    private List<Component> allocate(int count) {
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
        List<Component> components = new ArrayList<>(count);
        for (int label = 1; label <= count; label++) {
            components.add(new Component(hospitals[label], slots[label]));
        }
        return components;
    }

    private void fill(List<Component> components) {
        int[] filled = new int[components.size()];
        for (int hospital = 0; hospital < parent.hospitalCount(); hospital++) {
            int fixedLoad = 0;
            for (int slot = parent.start(hospital); slot < parent.end(hospital); slot++) {
                if (roles[slot] == FIXED) {
                    fixedLoad += parent.size(slot);
                } else if (roles[slot] != DROPPED) {
                    int index = labels[slot] - 1;
                    labels[slot] = filled[index]++;
                    copy(slot, components.get(index), fixedLoad);
                }
            }
            counter.spend(1L + parent.end(hospital) - parent.start(hospital));
        }
    }

    private void copy(int slot, Component component, int fixedLoad) {
        int copy = labels[slot];
        if (copy > 0) {
            boolean sameHospital = parent.hospital(component.origins[copy - 1]) == parent.hospital(slot);
            component.hospitals[copy] = component.hospitals[copy - 1] + (sameHospital ? 0 : 1);
            if (!sameHospital) {
                component.starts[component.hospitals[copy]] = copy;
            }
        }
        component.origins[copy] = slot;
        component.sizes[copy] = parent.size(slot);
        component.rooms[copy] = parent.room(slot) - fixedLoad;
        component.merits[copy] = parent.merit(slot);
        component.states[copy] = states[slot];
    }

    private void link(Component component) {
        for (int slot = 0; slot < component.slotCount(); slot++) {
            int next = neighbour(component.origins[slot], parent.nexts);
            int previous = neighbour(component.origins[slot], parent.previouses);
            component.nexts[slot] = next == Component.NONE ? Component.NONE : labels[next];
            component.previouses[slot] = previous == Component.NONE ? Component.NONE : labels[previous];
            if (previous == Component.NONE) {
                component.states[slot] = (byte) (component.states[slot] & ~SlotState.ABSENT);
            }
            counter.spend(2);
        }
    }
}
