package dev.berth.solve.sizes.belief;

/**
 * The occupancy-stable outcomes at one hospital, as a decision diagram. It has a layer of nodes for each open slot,
 * from the worst slot to the best, and each node has an arc for each state of that slot. An outcome is a path from any
 * node of the first layer to one of a final layer, which has no slot.
 *
 * @param slots the slot of each layer
 * @param layerStarts the first node of each layer, the final one included, and then the count of nodes
 * @param arcs three for each node: where it leads if the slot is held, envious or absent
 * @param blocking for each node, the blocking pairs that a path gains on reaching it
 */
record HospitalDiagram(int[] slots, int[] layerStarts, int[] arcs, byte[] blocking) {
    static final int IF_HELD = 0;
    static final int IF_ENVIOUS = 1;
    static final int IF_ABSENT = 2;
    static final int ARCS = 3;

    /**
     * The nodes below this number are dead ends, for the arcs that no outcome takes. There are several, so that a loop
     * which adds along every arc does not keep waiting for one cell of memory.
     */
    static final int DEAD_ENDS = 16;

    int layers() {
        return slots.length;
    }

    int nodes() {
        return blocking.length;
    }
}
