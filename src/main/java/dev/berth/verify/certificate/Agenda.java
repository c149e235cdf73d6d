package dev.berth.verify.certificate;

/** A queue of the applicants or limits whose rules must be applied again. Each stands in it once at most. */
final class Agenda {
    private final int[] ring;
    private final boolean[] isWaiting;
    private int head;
    private int size;

    /** Starts with all of them. */
    Agenda(int count) {
        ring = new int[count];
        isWaiting = new boolean[count];
        for (int item = 0; item < count; item++) {
            add(item);
        }
    }

    void add(int item) {
        if (!isWaiting[item]) {
            isWaiting[item] = true;
            int tail = head + size++;
            ring[tail < ring.length ? tail : tail - ring.length] = item;
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    int take() {
        int item = ring[head];
        head = head + 1 < ring.length ? head + 1 : 0;
        size--;
        isWaiting[item] = false;
        return item;
    }
}
