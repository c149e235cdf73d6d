package dev.berth.solve.sizes.belief;

import java.util.Arrays;

/** Numbers the distinct nodes of one layer from 0. A node is known by two words. */
final class NodeTable {
    private long[] keys = new long[64];
    /** Open addressing. A cell holds a node's number plus 1, or 0. */
    private int[] cells = new int[64];

    private int size;

    int size() {
        return size;
    }

    long first(int node) {
        return keys[2 * node];
    }

    long second(int node) {
        return keys[2 * node + 1];
    }

    /** The node's number, which is {@link #size} if it is new. */
    int add(long first, long second) {
        if (2 * size == cells.length) {
            grow();
        }
        int cell = find(first, second);
        if (cells[cell] == 0) {
            keys[2 * size] = first;
            keys[2 * size + 1] = second;
            cells[cell] = ++size;
        }
        return cells[cell] - 1;
    }

    private int find(long first, long second) {
        int mask = cells.length - 1;
        int cell = (int) (((first * 0x9E3779B97F4A7C15L + second) * 0xC2B2AE3D27D4EB4FL) >>> 40) & mask;
        while (cells[cell] != 0 && (first(cells[cell] - 1) != first || second(cells[cell] - 1) != second)) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * keys.length);
        cells = new int[2 * cells.length];
        for (int node = 0; node < size; node++) {
            cells[find(first(node), second(node))] = node + 1;
        }
    }
}
