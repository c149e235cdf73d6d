package dev.berth.verify.certificate;

import java.util.Arrays;

/** The applicants or limits whose rules must be applied again. Each stands in it once at most. */
final class Agenda {
    private final int[] items;
    private final boolean[] isWaiting;
    private int size;

    /** Starts with all of them. */
    Agenda(int count) {
        items = new int[count];
        isWaiting = new boolean[count];
        for (int item = 0; item < count; item++) {
            add(item);
        }
    }

    void add(int item) {
        if (!isWaiting[item]) {
            isWaiting[item] = true;
            items[size++] = item;
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Empties it. The items come in rising order, in which their arrays are quickest to read. */
    int[] takeAll() {
        int[] all = Arrays.copyOf(items, size);
        size = 0;
        Arrays.sort(all);
        for (int item : all) {
            isWaiting[item] = false;
        }
        return all;
    }
}
