package dev.berth.solve.search;

import dev.berth.solve.Method;

/** The figures of a search that is still running, by its own count. Each may be {@link #UNKNOWN}. */
public record Standing(Method method, long size, long sizeBound, long blockingPairs) {
    public static final long UNKNOWN = -1;
}
