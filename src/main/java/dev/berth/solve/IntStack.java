package dev.berth.solve;

import java.util.Arrays;

/** A growing array of {@code int}. */
public final class IntStack {
    private int[] values = new int[16];
    private int size;

    public void push(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        values[size++] = value;
    }

    public int pop() {
        return values[--size];
    }

    /** Removes one value, and puts the last one in its place. */
    public int take(int index) {
        int value = values[index];
        values[index] = values[--size];
        return value;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }
}
