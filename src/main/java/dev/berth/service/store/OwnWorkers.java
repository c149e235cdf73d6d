package dev.berth.service.store;

import java.util.Map;

/** This replica's workers, as its intake sees them. A small job that is leased to them as it is queued needs no claim. */
public interface OwnWorkers {
    /** The longest stored content of an instance that they are handed. */
    int MOST_BYTES = 8 << 10;

    /** How many jobs intake may lease to them now. A replica without workers has no room. */
    int room();

    /** Takes jobs whose leases have been committed, each with the stored content of its instance. */
    void accept(Map<Job, byte[]> jobs);
}
