package dev.berth.service.work;

import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Retry;
import dev.berth.service.store.Database;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Lane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * One thread's work in one lane: claim, solve, store.
 *
 * <p>When a replica dies, nobody knows which of its jobs was the cause, so all become suspects. A replica runs one
 * suspect at a time. The guilty one then dies again until it fails, and takes no other suspect with it.
 */
final class Worker {
    /** Outcomes wait this long at most for the others of their claim. */
    private static final long STORE_EVERY_NANOS = Duration.ofMillis(200).toNanos();

    private static final long SEEK_SUSPECTS_EVERY_NANOS = Duration.ofMillis(400).toNanos();
    /** More failures than this, with the database answering in between, are the job's fault and no outage. */
    private static final int MOST_FAILURES = 5;

    /** What the workers of a replica share. */
    record Shop(
            Database database,
            Leases leases,
            JobSolver solver,
            Outcomes outcomes,
            MemoryBudget memory,
            Semaphore suspectSlot) {}

    private final Shop shop;
    private final Lane lane;
    private long lastSoughtSuspects = System.nanoTime();

    Worker(Shop shop, Lane lane) {
        this.shop = shop;
        this.lane = lane;
    }

    /** Returns whether it found work. */
    boolean step() throws InterruptedException {
        boolean worked = false;
        if (System.nanoTime() - lastSoughtSuspects > SEEK_SUSPECTS_EVERY_NANOS
                && shop.suspectSlot().tryAcquire()) {
            try {
                worked = claimAndRun(true);
            } finally {
                shop.suspectSlot().release();
            }
            lastSoughtSuspects = worked ? lastSoughtSuspects : System.nanoTime();
        }
        return claimAndRun(false) || worked;
    }

    private boolean claimAndRun(boolean suspect) throws InterruptedException {
        boolean large = lane == Lane.LONG;
        List<Attempt> attempts =
                shop.leases().claim(lane, suspect, large ? shop.memory().available() : Long.MAX_VALUE);
        if (attempts.isEmpty()) {
            return false;
        }
        try {
            if (large) {
                try (MemoryBudget.Reservation unused =
                        shop.memory().reserve(attempts.get(0).job().memoryNeeded())) {
                    run(attempts);
                }
            } else {
                run(attempts);
            }
        } finally {
            attempts.forEach(attempt -> shop.leases().drop(attempt.job().lease()));
        }
        return true;
    }

    private void run(List<Attempt> attempts) {
        List<String> hashes =
                attempts.stream().map(attempt -> attempt.job().instanceHash()).toList();
        Map<String, byte[]> contents =
                persistently(() -> shop.database().query(sql -> Instances.contents(sql, hashes)));
        List<Outcome> done = new ArrayList<>();
        long lastStored = System.nanoTime();
        for (Attempt attempt : attempts) {
            byte[] content = contents.get(attempt.job().instanceHash());
            if (content == null || attempt.isAbandoned()) {
                continue;
            }
            Outcome outcome = shop.solver().solve(attempt, content, lane);
            if (attempt.ranOutOfPatience()) {
                persistently(() -> shop.leases().handOn(attempt, lane.next()));
            } else {
                done.add(outcome);
            }
            if (System.nanoTime() - lastStored > STORE_EVERY_NANOS) {
                store(done);
                lastStored = System.nanoTime();
            }
        }
        store(done);
    }

    private void store(List<Outcome> done) {
        persistently(() -> {
            // An attempt whose commit seemed to fail may have succeeded. Its lease is then gone, like a lost one.
            done.removeIf(outcome -> !shop.leases().isHeld(outcome.lease()));
            return done.isEmpty() ? 0 : shop.outcomes().store(done);
        });
        done.clear();
    }

    /** Waits out an outage of the database, so that it costs neither the work that is done nor an attempt. */
    private <T> T persistently(Supplier<T> work) {
        Retry retry = new Retry("worker");
        int failures = 0;
        while (true) {
            try {
                return work.get();
            } catch (RuntimeException e) {
                retry.pauseAfter(e);
                failures += renewLeases() ? 1 : 0;
                if (failures > MOST_FAILURES || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }

    private boolean renewLeases() {
        try {
            shop.leases().renew();
            return true;
        } catch (RuntimeException outage) {
            return false;
        }
    }
}
