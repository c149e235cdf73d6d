package dev.berth.solve;

import java.util.function.IntSupplier;

/**
 * What all stages of one search share. An inner loop takes only the counter.
 *
 * @param threads how many threads the search may keep busy at this moment; any of them may ask
 */
public record SearchContext(Deadline deadline, WorkCounter counter, Activity activity, IntSupplier threads) {
    /** For a search on one thread. */
    public SearchContext(Deadline deadline, WorkCounter counter, Activity activity) {
        this(deadline, counter, activity, () -> 1);
    }
}
