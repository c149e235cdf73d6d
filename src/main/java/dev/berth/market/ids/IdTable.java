package dev.berth.market.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gives each distinct byte string a handle, counting from 0. A string of up to seven bytes is its own key, so looking
 * it up touches one cache line. The hash is salted, so input cannot be crafted to collide.
 */
public final class IdTable {
    private static final int LONGEST_INLINE = 7;

    /** The hash table of fewer ids is in the processor's nearest caches anyway. */
    private static final int LEAST_TO_NUMBER = 256;

    private final long salt = ThreadLocalRandom.current().nextLong() | 1;
    private final IntList starts = new IntList();
    private byte[] bytes = new byte[256];
    /** Open addressing: a key at each even index, its handle after it. Key 0 marks a free cell. */
    private long[] cells = new long[64];

    private final long[] runKeys = new long[IdRun.MOST];
    private int longest;

    /** Null until there are enough ids for it to pay. */
    private @Nullable NumberedIds numbered;

    /** Keeps the compiler from dropping the reads that bring cells into the cache. */
    @SuppressWarnings("UnusedVariable")
    private long fetched;

    public IdTable() {
        starts.add(0);
    }

    public int count() {
        return starts.size() - 1;
    }

    public String text(int handle) {
        return new String(bytes, starts.get(handle), length(handle), UTF_8);
    }

    public int intern(byte[] source, int from, int to) {
        int known = numbered == null ? NumberedIds.UNKNOWN : numbered.handle(source, from, to);
        return known != NumberedIds.UNKNOWN ? known : intern(key(source, from, to), source, from, to);
    }

    /** Fills in the batch's handles. */
    public void intern(IdBatch batch) {
        intern(batch.run);
    }

    /** Fills in the run's handles. */
    public void intern(IdRun run) {
        if (numbered == null || !numbered.findAll(run)) {
            hash(run);
        }
    }

    /** The cells are first read in a loop of their own, so that their misses overlap. */
    private void hash(IdRun run) {
        for (int i = 0; i < run.count; i++) {
            runKeys[i] = key(run.source, run.starts[i], run.ends[i]);
        }
        long sum = 0;
        for (int i = 0; i < run.count; i++) {
            sum += cells[firstCell(runKeys[i])];
        }
        fetched = sum;
        for (int i = 0; i < run.count; i++) {
            run.handles[i] = intern(runKeys[i], run.source, run.starts[i], run.ends[i]);
        }
    }

    private int intern(long key, byte[] source, int from, int to) {
        int cell = cellOf(key, source, from, to);
        int handle = cells[cell] == 0 ? insert(cell, key, source, from, to) : (int) cells[cell + 1];
        if (numbered != null) {
            numbered.remember(source, from, to, handle, count());
        } else if (count() == LEAST_TO_NUMBER) {
            numbered = new NumberedIds(source, from, to);
        }
        return handle;
    }

    /** The handle of a string, or -1 if it has none. */
    public int find(byte[] source, int from, int to) {
        int cell = cellOf(key(source, from, to), source, from, to);
        return cells[cell] == 0 ? -1 : (int) cells[cell + 1];
    }

    /** The cell that holds a string, or the free one where it belongs. */
    private int cellOf(long key, byte[] source, int from, int to) {
        int cell = firstCell(key);
        while (cells[cell] != 0
                && !(cells[cell] == key && (key > 0 || spells((int) cells[cell + 1], source, from, to)))) {
            cell = (cell + 2) & (cells.length - 1);
        }
        return cell;
    }

    private boolean spells(int handle, byte[] source, int from, int to) {
        return Arrays.equals(bytes, starts.get(handle), starts.get(handle + 1), source, from, to);
    }

    /** All handles, in the order of their bytes. */
    public int[] sortedHandles() {
        int[] handles = new int[count()];
        for (int handle = 0; handle < handles.length; handle++) {
            handles[handle] = handle;
        }
        ByteSort.sort(
                handles,
                0,
                handles.length,
                longest,
                (handle, offset) -> ByteSort.word(bytes, starts.get(handle), starts.get(handle + 1), offset));
        return handles;
    }

    public Ids toIds(int[] sortedHandles, Map<Integer, String> otherSpellings) {
        byte[] sorted = new byte[starts.get(count())];
        int[] sortedStarts = new int[count() + 1];
        for (int index = 0; index < sortedHandles.length; index++) {
            int handle = sortedHandles[index];
            System.arraycopy(bytes, starts.get(handle), sorted, sortedStarts[index], length(handle));
            sortedStarts[index + 1] = sortedStarts[index] + length(handle);
        }
        return new Ids(sorted, sortedStarts, otherSpellings);
    }

    private int length(int handle) {
        return starts.get(handle + 1) - starts.get(handle);
    }

    /** Positive for a short string, which it spells out; negative for a long one, which it hashes. */
    private long key(byte[] source, int from, int to) {
        long key = 1;
        if (to - from <= LONGEST_INLINE) {
            for (int at = from; at < to; at++) {
                key = key << 8 | (source[at] & 0xFF);
            }
            return key;
        }
        for (int at = from; at < to; at++) {
            key = Long.rotateLeft((key + source[at]) * salt, 29);
        }
        return key | Long.MIN_VALUE;
    }

    private int firstCell(long key) {
        long mixed = key * salt;
        mixed = (mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L;
        return (int) (mixed >>> 32) & (cells.length - 2);
    }

    private int insert(int cell, long key, byte[] source, int from, int to) {
        int handle = count();
        int start = starts.get(handle);
        int end = start + to - from;
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(end, start + (start >> 1)));
        }
        System.arraycopy(source, from, bytes, start, to - from);
        starts.add(end);
        longest = Math.max(longest, to - from);
        cells[cell] = key;
        cells[cell + 1] = handle;
        if (4 * count() > cells.length) {
            grow();
        }
        return handle;
    }

    private void grow() {
        long[] old = cells;
        cells = new long[2 * old.length];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from] != 0) {
                int cell = firstCell(old[from]);
                while (cells[cell] != 0) {
                    cell = (cell + 2) & (cells.length - 1);
                }
                cells[cell] = old[from];
                cells[cell + 1] = old[from + 1];
            }
        }
    }
}
