package dev.berth.market.ids;

import java.util.Arrays;

/** A growing array of {@code int}. A long one grows by whole pages, so that it leaves no copies of itself behind. */
public final class IntList {
    private static final int PAGE_BITS = 14;
    private static final int PAGE = 1 << PAGE_BITS;

    private int[][] pages = {new int[16]};
    private int capacity = 16;
    private int size;

    public void add(int value) {
        if (size == capacity) {
            grow();
        }
        set(size++, value);
    }

    /** Appends the first {@code count} values. */
    public void addAll(int[] values, int count) {
        for (int from = 0; from < count; ) {
            if (size == capacity) {
                grow();
            }
            int length = Math.min(count - from, capacity - size);
            System.arraycopy(values, from, pages[size >> PAGE_BITS], size & (PAGE - 1), length);
            from += length;
            size += length;
        }
    }

    /** Copies the values at {@code [from..to)} to a position in an array. */
    public void copyTo(int from, int to, int[] target, int position) {
        for (int at = from; at < to; ) {
            int length = Math.min(to - at, PAGE - (at & (PAGE - 1)));
            System.arraycopy(pages[at >> PAGE_BITS], at & (PAGE - 1), target, position + at - from, length);
            at += length;
        }
    }

    public int get(int index) {
        return pages[index >> PAGE_BITS][index & (PAGE - 1)];
    }

    public void set(int index, int value) {
        pages[index >> PAGE_BITS][index & (PAGE - 1)] = value;
    }

    public int removeLast() {
        return get(--size);
    }

    public int size() {
        return size;
    }

    public int[] toArray() {
        int[] values = new int[size];
        copyTo(0, size, values, 0);
        return values;
    }

    private void grow() {
        if (capacity < PAGE) {
            capacity *= 2;
            pages[0] = Arrays.copyOf(pages[0], capacity);
            return;
        }
        int page = capacity >> PAGE_BITS;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        pages[page] = new int[PAGE];
        capacity += PAGE;
    }
}
