package dev.berth.solve.sizes.belief;

import static dev.berth.solve.sizes.belief.HospitalDiagram.ARCS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.DEAD_ENDS;
import static dev.berth.solve.sizes.component.SlotState.ABSENT;
import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link HospitalDiagram} of one hospital, by walking its list from the worst slot up.
 *
 * <p>A node stands for two things. The <b>seats</b> are those that are free or taken by the occupants passed so far: an
 * envious agent blocks if it is no larger. The <b>sums</b> are the sizes that could come in without lowering the load:
 * an envious agent of such a size breaks occupancy stability, so its arc is left out. With one free seat and an
 * occupant of size 3, the seats are 4 and the sums are 1, 3 and 4, so an agent of size 2 may be passed over. A path
 * starts with any number of free seats, and must end with the capacity.
 *
 * <p>A slot that is decided gets no layer, and acts on the arcs of the open slot before it.
 */
final class DiagramBuilder {
    /** The sums are the bits of one word. */
    static final int LARGEST_SIZE = Long.SIZE;

    private static final int[] STATE_OF_ARC = {HELD, ENVIOUS, ABSENT};
    private static final int NO_NODE = -1;
    /** While nodes are merged, the three targets of one share a word. */
    private static final int ARC_BITS = 21;

    private static final byte UNREACHABLE = 100;

    /** One layer before it is reduced. */
    private record DraftLayer(NodeTable nodes, IntStack fewestBlocking, IntStack arcs) {
        DraftLayer() {
            this(new NodeTable(), new IntStack(), new IntStack());
        }
    }

    private final Component component;
    private final byte[] states;
    private final int mostBlocking;
    private final WorkCounter counter;
    private final int capacity;
    /** The slots that are not surely absent, best first. */
    private final IntStack slots = new IntStack();
    /** For each position and number of seats, the fewest blocking pairs with which the slots above can leave them. */
    private final List<byte[]> fewestAbove = new ArrayList<>();
    /** For each position, the sizes of the agents above it that may be envious. */
    private final long[] sizesAbove;

    /** @param mostBlocking outcomes with more blocking pairs may be left out; 0 keeps all, and counts none */
    DiagramBuilder(Component component, byte[] states, int hospital, int mostBlocking, WorkCounter counter) {
        this.component = component;
        this.states = states;
        this.mostBlocking = mostBlocking;
        this.counter = counter;
        int room = component.capacity(hospital);
        for (int slot = component.start(hospital); slot < component.end(hospital); slot++) {
            if (slots.isEmpty() && SlotState.is(states[slot], HELD)) {
                room -= component.size(slot);
            } else if (isOpen(states[slot]) || !SlotState.has(states[slot], ABSENT)) {
                slots.push(slot);
            }
        }
        capacity = room;
        sizesAbove = new long[slots.size() + 1];
    }

    /** Whether the slot gets a layer. One that may be envious or absent, but never held, counts as absent. */
    static boolean isOpen(int state) {
        return SlotState.has(state, HELD) && !SlotState.isDecided(state);
    }

    /** Null if it would take more than this many nodes on the way, or if the hospital has no outcome. */
    @Nullable
    HospitalDiagram build(int mostNodes) {
        if ((capacity + 1L) * (slots.size() + 1) > 16L * mostNodes) {
            return null;
        }
        walkDown();
        List<DraftLayer> layers = new ArrayList<>(List.of(new DraftLayer()));
        for (int free = 0; free <= capacity; free++) {
            enter(layers.get(0), slots.size(), free, free >= Long.SIZE ? -1 : (1L << free) - 1, 0, 0);
        }
        IntStack open = new IntStack();
        int nodes = 0;
        for (int position = slots.size() - 1; position >= 0 && nodes <= mostNodes; position--) {
            if (isOpen(states[slots.get(position)])) {
                layers.add(follow(layers.get(open.size()), position));
                open.push(slots.get(position));
                nodes += layers.get(open.size()).nodes.size();
            }
        }
        return nodes > mostNodes ? null : reduce(layers, open);
    }

    /** Fills the two tables that tell, on the way up, which nodes can still be completed and which sums still matter. */
    private void walkDown() {
        byte[] before = new byte[capacity + 1];
        Arrays.fill(before, 0, capacity, UNREACHABLE);
        fewestAbove.add(before);
        for (int position = 0; position < slots.size(); position++) {
            int state = states[slots.get(position)];
            int size = component.size(slots.get(position));
            byte[] after = new byte[capacity + 1];
            for (int seats = 0; seats <= capacity; seats++) {
                int fewest = UNREACHABLE;
                if (SlotState.has(state, ABSENT | ENVIOUS)) {
                    fewest = before[seats] + (SlotState.has(state, ABSENT) ? 0 : blocks(size, seats));
                }
                if (SlotState.has(state, HELD) && seats + size <= capacity) {
                    fewest = Math.min(fewest, before[seats + size]);
                }
                after[seats] = (byte) Math.min(fewest, UNREACHABLE);
            }
            fewestAbove.add(after);
            before = after;
            sizesAbove[position + 1] = sizesAbove[position] | (SlotState.has(state, ENVIOUS) ? bit(size) : 0);
            counter.spend(1 + capacity / 4);
        }
    }

    private DraftLayer follow(DraftLayer layer, int position) {
        DraftLayer next = new DraftLayer();
        int slot = slots.get(position);
        int size = component.size(slot);
        for (int node = 0; node < layer.nodes.size(); node++) {
            int seats = (int) layer.nodes.first(node);
            long sums = layer.nodes.second(node);
            int fewest = layer.fewestBlocking.get(node);
            for (int state : STATE_OF_ARC) {
                int target;
                if (!SlotState.has(states[slot], state) || (state == ENVIOUS && (sums & bit(size)) != 0)) {
                    target = NO_NODE;
                } else if (state == HELD) {
                    target = enter(next, position, seats + size, withOccupant(sums, size), 0, fewest);
                } else {
                    target = enter(next, position, seats, sums, state == ENVIOUS ? blocks(size, seats) : 0, fewest);
                }
                layer.arcs.push(target);
            }
            counter.spend(10);
        }
        return next;
    }

    /** Passes the decided slots above a position, and returns the node reached before the next open one. */
    private int enter(DraftLayer layer, int from, int seatsBefore, long sumsBefore, int gainedBefore, int earlier) {
        int seats = seatsBefore;
        long sums = sumsBefore;
        int gained = gainedBefore;
        int position = from;
        for (; seats <= capacity && earlier + gained + fewestAbove.get(position)[seats] <= mostBlocking; position--) {
            if (position == 0 || isOpen(states[slots.get(position - 1)])) {
                int node = layer.nodes.add((long) gained << 32 | seats, essential(sums, position));
                if (node == layer.fewestBlocking.size()) {
                    layer.fewestBlocking.push(earlier + gained);
                }
                layer.fewestBlocking.set(node, Math.min(layer.fewestBlocking.get(node), earlier + gained));
                return node;
            }
            int size = component.size(slots.get(position - 1));
            if (SlotState.is(states[slots.get(position - 1)], HELD)) {
                seats += size;
                sums = withOccupant(sums, size);
            } else if ((sums & bit(size)) != 0) {
                return NO_NODE;
            } else {
                gained += blocks(size, seats);
            }
        }
        return NO_NODE;
    }

    /** Adds every sum beyond the largest size that could still be passed over, so that more nodes are equal. */
    private long essential(long sums, int position) {
        long missing = sizesAbove[position] & ~sums;
        return missing == 0 ? -1 : sums | -Long.highestOneBit(missing) << 1;
    }

    private int blocks(int size, int seats) {
        return mostBlocking > 0 && size <= seats ? 1 : 0;
    }

    private static long withOccupant(long sums, int size) {
        return sums | bit(size) | sums << (size - 1) << 1;
    }

    private static long bit(int size) {
        return 1L << (size - 1);
    }

    /** Drops the nodes that lead nowhere and merges those with the same arcs, from the last layer to the first. */
    private @Nullable HospitalDiagram reduce(List<DraftLayer> layers, IntStack open) {
        NodeTable[] reduced = new NodeTable[layers.size()];
        int[] merged = {};
        for (int index = open.size(); index >= 0; index--) {
            DraftLayer layer = layers.get(index);
            reduced[index] = new NodeTable();
            int[] numbers = new int[layer.nodes.size()];
            for (int node = 0; node < numbers.length; node++) {
                long targets = 0;
                for (int arc = 0; arc < ARCS && index < open.size(); arc++) {
                    int target = layer.arcs.get(ARCS * node + arc);
                    targets |= (target == NO_NODE ? 0L : merged[target]) << (ARC_BITS * arc);
                }
                boolean leadsOn = targets != 0 || index == open.size();
                numbers[node] = leadsOn ? 1 + reduced[index].add(targets, layer.nodes.first(node) >>> 32) : 0;
            }
            merged = numbers;
            counter.spend(4L * numbers.length);
        }
        return reduced[0].size() == 0 ? null : pack(reduced, open);
    }

    private static HospitalDiagram pack(NodeTable[] reduced, IntStack open) {
        int[] starts = new int[reduced.length + 1];
        starts[0] = DEAD_ENDS;
        for (int index = 0; index < reduced.length; index++) {
            starts[index + 1] = starts[index] + reduced[index].size();
        }
        int[] arcs = new int[ARCS * starts[open.size()]];
        byte[] blocking = new byte[starts[reduced.length]];
        for (int index = 0; index < reduced.length; index++) {
            for (int node = starts[index]; node < starts[index + 1]; node++) {
                blocking[node] = (byte) reduced[index].second(node - starts[index]);
                for (int arc = 0; arc < ARCS && index < open.size(); arc++) {
                    int target = (int) (reduced[index].first(node - starts[index]) >>> (ARC_BITS * arc))
                            & ((1 << ARC_BITS) - 1);
                    arcs[ARCS * node + arc] =
                            target == 0 ? (ARCS * node + arc) % DEAD_ENDS : starts[index + 1] + target - 1;
                }
            }
        }
        return new HospitalDiagram(open.toArray(), starts, arcs, blocking);
    }
}
