package dev.berth.solve.part;

import dev.berth.solve.Aim;

/**
 * How good a matching is: fewer blocking pairs first, then the larger size, then the better choices. Scores of
 * independent parts add up.
 *
 * @param blocking the blocking pairs, or 0 in a search that does not mind them
 * @param merit for each placed agent, the length of its list from its place to the end
 */
public record Score(long blocking, long size, long merit) {
    private static final long VAST = 1L << 60;

    public static final Score ZERO = new Score(0, 0, 0);
    /** Every matching beats this. */
    public static final Score WORST = new Score(VAST, 0, 0);

    public boolean beats(Score other) {
        if (blocking != other.blocking) {
            return blocking < other.blocking;
        }
        return size != other.size ? size > other.size : merit > other.merit;
    }

    public Score plus(Score other) {
        return new Score(blocking + other.blocking, size + other.size, merit + other.merit);
    }

    public Score minus(Score other) {
        return new Score(blocking - other.blocking, size - other.size, merit - other.merit);
    }

    /** What another matching must beat to be better than this one in the respect that the aim has to prove. */
    public Score hurdle(Aim aim) {
        return switch (aim) {
            case ANY -> new Score(-VAST, 0, 0);
            case LARGEST -> new Score(blocking, size, VAST);
            case FAIREST -> new Score(blocking, VAST, VAST);
        };
    }
}
