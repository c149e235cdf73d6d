package dev.berth.market.ids;

/** Copies of ids that came one by one, and wait to be looked up together as an {@link IdRun}. */
public final class IdBatch {
    public static final int MOST = IdRun.MOST;

    private static final int BYTES = 1024;

    final IdRun run = new IdRun();

    private final byte[] bytes = new byte[BYTES + Ids.LONGEST];
    private int used;

    public IdBatch() {
        run.startIn(bytes);
    }

    /** Takes the id in {@code utf8[from..to)}, unless it is not printable ASCII or has an invalid length. */
    public boolean offer(byte[] utf8, int from, int to) {
        boolean plain = to - from <= Ids.LONGEST;
        int end = used;
        for (int at = from; plain && at < to; at++) {
            bytes[end++] = utf8[at];
            plain = IdRun.isPlain(utf8[at]);
        }
        return plain && accept(end);
    }

    /** The same for {@code text[from..to)}. */
    public boolean offer(char[] text, int from, int to) {
        boolean plain = to - from <= Ids.LONGEST;
        int end = used;
        for (int at = from; plain && at < to; at++) {
            bytes[end++] = (byte) text[at];
            plain = IdRun.isPlain(text[at]);
        }
        return plain && accept(end);
    }

    /** The handle that the look-up gave the id at this index. */
    public int handle(int index) {
        return run.handles[index];
    }

    public int count() {
        return run.count;
    }

    public boolean isFull() {
        return run.count == MOST || used > BYTES;
    }

    public void clear() {
        run.startIn(bytes);
        used = 0;
    }

    private boolean accept(int end) {
        boolean taken = run.offer(used, end);
        if (taken) {
            used = end;
        }
        return taken;
    }
}
