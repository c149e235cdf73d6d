package dev.berth.allocate;

/**
 * How far a search has come. Its figures are the solver's own, not yet verified, and any may be {@link #UNKNOWN}.
 *
 * @param method the method at work, named as in a result
 * @param size the size of the best matching so far
 * @param blockingPairs the blocking pairs of that matching
 */
public record Progress(String method, double elapsedSeconds, long size, long sizeBound, long blockingPairs) {
    public static final long UNKNOWN = -1;
}
