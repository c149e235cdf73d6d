package dev.berth.market.ids;

/**
 * Ids that stand in one buffer, such as a reader's, and are looked up together where they stand. In a large market
 * each look-up misses the processor's caches, and only look-ups that stand side by side can wait for memory at the same
 * time. Whoever adds an id must have seen that it is {@link #isPlain plain} throughout.
 */
public final class IdRun {
    public static final int MOST = 64;

    byte[] source = new byte[0];
    final int[] starts = new int[MOST];
    final int[] ends = new int[MOST];
    /** What the look-up gives for each id. */
    final int[] handles = new int[MOST];

    int count;

    /** Whether a character is printable ASCII. An id of such characters is valid, and in NFC, if its length is. */
    public static boolean isPlain(int character) {
        return character >= ' ' && character < 0x7F;
    }

    /** Empties the run, whose next ids will stand in this buffer. */
    public void startIn(byte[] buffer) {
        source = buffer;
        count = 0;
    }

    /** Takes the id at {@code [from..to)} of the buffer, unless the run is full or no id can have that length. */
    public boolean offer(int from, int to) {
        if (count == MOST || to == from || to - from > Ids.LONGEST) {
            return false;
        }
        starts[count] = from;
        ends[count++] = to;
        return true;
    }

    public int count() {
        return count;
    }

    /** Appends the handles that the look-up gave. */
    public void addHandlesTo(IntList list) {
        list.addAll(handles, count);
    }
}
