package dev.berth.solve.sizes.component;

import java.util.Arrays;

/** A set of the slots of one component, as a bit set whose scans stay within a given range. */
public final class SlotSet {
    private final long[] words;

    public SlotSet(int slots) {
        this(new long[(slots >>> 6) + 1]);
    }

    private SlotSet(long[] words) {
        this.words = words;
    }

    public static SlotSet all(int slots) {
        SlotSet all = new SlotSet(slots);
        Arrays.fill(all.words, -1);
        all.words[slots >>> 6] = (1L << slots) - 1;
        return all;
    }

    public SlotSet copy() {
        return new SlotSet(words.clone());
    }

    public boolean has(int slot) {
        return (words[slot >>> 6] & 1L << slot) != 0;
    }

    public void add(int slot) {
        words[slot >>> 6] |= 1L << slot;
    }

    public void set(int slot, boolean member) {
        words[slot >>> 6] = (words[slot >>> 6] & ~(1L << slot)) | (member ? 1L << slot : 0);
    }

    /** The first member from {@code from} on, or {@code end} if there is none before that. */
    public int next(int from, int end) {
        if (from >= end) {
            return end;
        }
        int index = from >>> 6;
        long word = words[index] & -1L << from;
        while (word == 0) {
            if (++index << 6 >= end) {
                return end;
            }
            word = words[index];
        }
        return Math.min(end, index << 6 | Long.numberOfTrailingZeros(word));
    }

    /** The last member before {@code end}, or {@code floor} if there is none after that. */
    public int previous(int end, int floor) {
        int index = end >>> 6;
        long word = words[index] & ((1L << end) - 1);
        while (word == 0) {
            if (index << 6 <= floor + 1) {
                return floor;
            }
            word = words[--index];
        }
        return Math.max(floor, index << 6 | (63 - Long.numberOfLeadingZeros(word)));
    }
}
