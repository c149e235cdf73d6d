package dev.berth.service.store;

/**
 * An allocation that a worker has claimed.
 *
 * @param lease the fence: a number that no other claim has had or will have
 * @param lostLeases how many earlier workers vanished while they held it
 */
public record Job(
        String requestId,
        String market,
        long lease,
        long memoryNeeded,
        int lostLeases,
        String instanceHash,
        String readerWarnings,
        String options) {}
