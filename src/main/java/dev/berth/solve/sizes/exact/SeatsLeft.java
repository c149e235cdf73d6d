package dev.berth.solve.sizes.exact;

/**
 * The numbers of seats that a hospital may have left at some point of its list. Those below 64 are known exactly, and
 * the others only as a range, since every agent fits there. It may include numbers that cannot occur.
 */
final class SeatsLeft {
    static final int LARGEST_SIZE = Long.SIZE - 1;

    private long few;
    // The range of the others, which is empty if its most is below 64.
    private int least;
    private int most;

    void clear() {
        few = 0;
        most = 0;
    }

    void reset(int seats) {
        few = seats < Long.SIZE ? 1L << seats : 0;
        least = seats;
        most = seats;
    }

    boolean mayFit(int size) {
        return most >= Long.SIZE || few >>> size != 0;
    }

    boolean mayNotFit(int size) {
        return (few & tooFew(size)) != 0;
    }

    /** Moves past an agent that is admitted wherever it fits, if it applies. */
    void pass(int size, boolean mayBeAbsent) {
        long staying = mayBeAbsent ? few : few & tooFew(size);
        int mostBefore = most;
        take(size);
        few |= staying;
        most = mayBeAbsent ? mostBefore : most;
    }

    /** Moves past occupants that take this many seats. */
    void take(int seats) {
        few = seats < Long.SIZE ? few >>> seats : 0;
        if (most >= Long.SIZE) {
            least -= seats;
            most -= seats;
            if (least < Long.SIZE && most >= 0) {
                few |= (-1L << Math.max(least, 0)) & (-1L >>> (LARGEST_SIZE - Math.min(most, LARGEST_SIZE)));
            }
            least = Math.max(least, Long.SIZE);
        }
    }

    /** Adds those of the other's numbers at which an agent of this size fits. */
    void addFitting(SeatsLeft other, int size) {
        few |= other.few & ~tooFew(size);
        if (other.most >= Long.SIZE) {
            least = most >= Long.SIZE ? Math.min(least, other.least) : other.least;
            most = Math.max(most, other.most);
        }
    }

    private static long tooFew(int size) {
        return (1L << size) - 1;
    }
}
