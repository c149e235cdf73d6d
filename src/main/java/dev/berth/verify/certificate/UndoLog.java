package dev.berth.verify.certificate;

import java.util.Arrays;

/** Changes cells of arrays, and takes back what was changed since a case was opened. */
final class UndoLog {
    private int[][] arrays = new int[64][];
    private int[] indexes = new int[64];
    private int[] values = new int[64];
    private int size;

    /** What is changed before the first case is opened holds for good. */
    private boolean isRecording;

    void set(int[] array, int index, int value) {
        if (isRecording) {
            if (size == arrays.length) {
                arrays = Arrays.copyOf(arrays, 2 * size);
                indexes = Arrays.copyOf(indexes, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            arrays[size] = array;
            indexes[size] = index;
            values[size++] = array[index];
        }
        array[index] = value;
    }

    int open() {
        isRecording = true;
        return size;
    }

    /** Takes what {@link #open} returned, and closes that case with all inside it. */
    void close(int mark) {

        while (size > mark) {
            size--;
            arrays[size][indexes[size]] = values[size];
        }
    }
}
