package dev.berth.solve;

/** A piece of a search that any thread may do, as part of a {@link Batch}. */
public interface Task {
    /**
     * Does the work. It may read only what does not change while the batch runs, and write only what is its own. The
     * context has a counter of its own, which starts at 0.
     */
    void run(SearchContext context);

    /** Hands over what was found, on the searching thread. It is also called if {@link #run} was cut short. */
    void collect();
}
