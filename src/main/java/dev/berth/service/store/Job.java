package dev.berth.service.store;

import java.util.Objects;

/**
 * An allocation that is leased to a worker.
 *
 * @param lease the fence: a number that no other claim has had or will have
 * @param lostLeases how many earlier workers vanished while they held it
 * @param instanceHash empty for a rerun, which has no instance yet. In a lane of turns, the next two are always empty
 */
public record Job(
        String requestId,
        String market,
        long lease,
        long memoryNeeded,
        int lostLeases,
        String instanceHash,
        String readerWarnings,
        String options) {
    /** The job of a whole market that is leased as it is queued. */
    public static Job of(Allocation allocation, long lease, long memoryNeeded) {
        return new Job(
                allocation.requestId(),
                allocation.market(),
                lease,
                memoryNeeded,
                0,
                Objects.requireNonNull(allocation.instanceHash()),
                Objects.requireNonNull(allocation.readerWarnings()),
                Objects.requireNonNull(allocation.options()));
    }
}
