package dev.berth.verify.certificate;

/**
 * The loads that a limit may have reached. The 64 from the least on are known one by one, and all further ones up to the
 * most count as possible. So the set may have too many loads, but never lacks one.
 */
final class LoadSet {
    static final int NONE = -1;

    private int least;
    private int most;
    private long bits;

    /** Makes it the load 0 alone. */
    void reset() {
        least = 0;
        most = 0;
        bits = 1;
    }

    int least() {
        return least;
    }

    /** The lowest load in a range, or {@link #NONE}. */
    int lowest(int from, int to) {
        int start = Math.max(from, least);
        int end = Math.min(to, most);
        if (start > end) {
            return NONE;
        }
        int found = start + Long.numberOfTrailingZeros(bitsFrom(start));
        return found <= end ? found : NONE;
    }

    /** The highest load up to this one, which must not be below the least. */
    int highest(int to) {
        int end = Math.min(to, most);
        return end - least >= Long.SIZE
                ? end
                : end - Long.numberOfLeadingZeros(bits << (Long.SIZE - 1 - (end - least)));
    }

    /** Keeps the loads of one range, and those of another with an amount added. A range that starts at NONE is empty. */
    void advance(int keptLowest, int keptHighest, int raisedLowest, int raisedHighest, int amount) {
        int newLeast = Math.min(
                keptLowest == NONE ? Integer.MAX_VALUE : keptLowest,
                raisedLowest == NONE ? Integer.MAX_VALUE : raisedLowest + amount);
        bits = moved(keptLowest, keptHighest, keptLowest - newLeast)
                | moved(raisedLowest, raisedHighest, raisedLowest + amount - newLeast);
        least = newLeast;
        most = Math.max(keptLowest == NONE ? 0 : keptHighest, raisedLowest == NONE ? 0 : raisedHighest + amount);
    }

    /** The bits of a range, moved so that its lowest load is at a position. */
    private long moved(int lowest, int highest, int position) {
        if (lowest == NONE || position >= Long.SIZE) {
            return 0;
        }
        int width = highest - lowest + 1;
        return (bitsFrom(lowest) & (width >= Long.SIZE ? -1 : (1L << width) - 1)) << position;
    }

    private long bitsFrom(int load) {
        int shift = load - least;
        return shift >= Long.SIZE ? -1 : bits >>> shift | ~(-1L >>> shift);
    }
}
