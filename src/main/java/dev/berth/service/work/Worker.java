package dev.berth.service.work;

import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.season.PublishedVersions;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Lane;
import dev.berth.service.store.ServiceDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/**
 * One thread's work in one lane: claim jobs or take them from the {@link Handover}, solve, store.
 *
 * <p>When a replica dies, nobody knows which of its jobs was the cause, so each counts a lost lease and is retried. A
 * replica runs only one retry at a time. A job that crashes its worker then uses up its own attempts and fails, while
 * the jobs that merely ran beside it succeed.
 */
final class Worker {
    /** Outcomes wait this long at most for the others of their claim. */
    private static final long STORE_EVERY_NANOS = Duration.ofMillis(200).toNanos();

    private static final long LOOK_FOR_RETRIES_EVERY_NANOS =
            Duration.ofMillis(400).toNanos();

    private final ServiceDatabase database;
    private final Leases leases;
    private final Handover handover;
    private final JobSolver solver;
    private final JobOutcomes outcomes;
    private final TurnRunner turns;
    private final PublishedVersions versions;
    private final MemoryBudget memory;

    /** Shared by the workers of a replica. Its holder may run a retry. */
    private final Semaphore retryPermit;

    private final Lane lane;
    private long lastLookedForRetries = System.nanoTime();

    Worker(
            ServiceDatabase database,
            Leases leases,
            Handover handover,
            JobSolver solver,
            JobOutcomes outcomes,
            TurnRunner turns,
            PublishedVersions versions,
            MemoryBudget memory,
            Semaphore retryPermit,
            Lane lane) {
        this.database = database;
        this.leases = leases;
        this.handover = handover;
        this.solver = solver;
        this.outcomes = outcomes;
        this.turns = turns;
        this.versions = versions;
        this.memory = memory;
        this.retryPermit = retryPermit;
        this.lane = lane;
    }

    /** Returns whether it found work. */
    boolean step() throws InterruptedException {
        boolean worked = false;
        if (System.nanoTime() - lastLookedForRetries > LOOK_FOR_RETRIES_EVERY_NANOS && retryPermit.tryAcquire()) {
            try {
                worked = claimAndRun(true);
            } finally {
                retryPermit.release();
            }
            lastLookedForRetries = worked ? lastLookedForRetries : System.nanoTime();
        }
        if (worked) {
            // Retries run one at a time. With a full claim after each, they would wait for minutes behind newer jobs.
            return true;
        }
        // The shared queue has its turn after each handover, so that neither can starve the other.
        boolean handed = lane == Lane.INSTANT && runHandedOver();
        return claimAndRun(false) || handed;
    }

    private boolean runHandedOver() {
        List<Attempt> attempts = new ArrayList<>();
        Map<String, byte[]> contents = new HashMap<>();
        for (Handover.Handed handed : handover.take()) {
            attempts.add(handed.attempt());
            contents.put(handed.attempt().job().instanceHash(), handed.content());
        }
        try {
            run(attempts, contents);
        } finally {
            dropLeases(attempts);
        }
        return !attempts.isEmpty();
    }

    private boolean claimAndRun(boolean retry) throws InterruptedException {
        boolean large = lane == Lane.LONG;
        List<Attempt> attempts = leases.claim(lane, retry, large ? memory.available() : Long.MAX_VALUE);
        if (attempts.isEmpty()) {
            return false;
        }
        try {
            if (lane.takesTurns()) {
                turns.run(attempts, lane);
            } else if (large) {
                try (MemoryBudget.Reservation unused =
                        memory.reserve(attempts.get(0).job().memoryNeeded())) {
                    run(attempts);
                }
            } else {
                run(attempts);
            }
        } finally {
            dropLeases(attempts);
        }
        return true;
    }

    private void dropLeases(List<Attempt> attempts) {
        attempts.forEach(attempt -> leases.drop(attempt.job().lease()));
    }

    private void run(List<Attempt> attempts) {
        List<String> hashes =
                attempts.stream().map(attempt -> attempt.job().instanceHash()).toList();
        run(attempts, leases.despiteOutage(() -> database.query(sql -> Instances.contents(sql, hashes))));
    }

    /** @param contents the stored content of each instance, by its hash */
    private void run(List<Attempt> attempts, Map<String, byte[]> contents) {
        List<JobOutcome> done = new ArrayList<>();
        long lastStored = System.nanoTime();
        for (Attempt attempt : attempts) {
            byte[] content = contents.get(attempt.job().instanceHash());
            if (content == null || attempt.isAbandoned()) {
                continue;
            }
            JobOutcome outcome = solver.solve(attempt, content, lane);
            if (attempt.exceededTimeSlice()) {
                leases.despiteOutage(() -> leases.moveToLane(List.of(attempt), lane.next()));
            } else {
                done.add(outcome);
                // A small market is unpacked in no time, and there may be thousands of them.
                if (lane != Lane.INSTANT && outcome instanceof JobOutcome.Solved solved && solved.placed() != null) {
                    versions.keep(attempt.job(), solved.placed(), content);
                }
            }
            if (System.nanoTime() - lastStored > STORE_EVERY_NANOS) {
                store(done);
                lastStored = System.nanoTime();
            }
        }
        store(done);
    }

    private void store(List<JobOutcome> done) {
        leases.despiteOutage(() -> {
            // An attempt whose commit seemed to fail may have succeeded. Its lease is then gone, like a lost one.
            done.removeIf(outcome -> !leases.isHeld(outcome.lease()));
            return done.isEmpty() ? 0 : outcomes.store(done);
        });
        done.clear();
    }
}
