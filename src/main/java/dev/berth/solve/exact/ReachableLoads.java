package dev.berth.solve.exact;

/** The loads that a hospital may have reached at some point of its list. It may hold too many, but never too few. */
sealed interface ReachableLoads permits LoadBits, LoadRanges {
    /** Leaves the load 0 alone. */
    void reset();

    int least();

    int most();

    /** Whether a load lies in the range, which may be empty. */
    boolean meets(int from, int to);

    /**
     * Passes one agent: the loads in the first range stay, and those in the second grow by its size. A load may be in
     * both. One of the ranges must meet a load.
     */
    void pass(int stayFrom, int stayTo, int admitFrom, int admitTo, int size);
}
