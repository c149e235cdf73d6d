package dev.berth.service.work;

import dev.berth.service.runtime.Loop;
import dev.berth.service.store.Job;
import dev.berth.service.store.Lane;
import dev.berth.service.store.OwnWorkers;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Passes small jobs from this replica's intake straight to its workers. Intake stores such a job already leased, which
 * saves claiming it and reading its instance back. In all else it is a job like any other: its lease is renewed, fences
 * its outcome, and expires if the replica dies.
 */
@Singleton
final class Handover implements OwnWorkers {

    private static final int MOST_WAITING = 1000;

    /** While a job has waited this long, new ones go to the shared queue, from which any replica can take them. */
    private static final long BUSY_NANOS = Duration.ofMillis(500).toNanos();

    /** A job that has waited this long goes back there too. */
    private static final long STUCK_NANOS = Duration.ofSeconds(2).toNanos();

    /** A job with the stored content of its instance. */
    record Handed(Attempt attempt, byte[] content, long sinceNanos) {}

    private final Leases leases;
    private final BlockingQueue<Handed> waiting = new LinkedBlockingQueue<>();
    private final List<Loop> workers = new CopyOnWriteArrayList<>();

    Handover(Leases leases) {
        this.leases = leases;
    }

    @Override
    public int room() {
        Handed oldest = waiting.peek();
        boolean busy = oldest != null && System.nanoTime() - oldest.sinceNanos() > BUSY_NANOS;
        return workers.isEmpty() || busy ? 0 : Math.max(0, MOST_WAITING - waiting.size());
    }

    @Override
    public void accept(Map<Job, byte[]> jobs) {
        long now = System.nanoTime();
        jobs.forEach((job, content) -> waiting.add(new Handed(leases.hold(job), content, now)));
        workers.forEach(Loop::wake);
        if (workers.isEmpty()) {
            // The workers have stopped since intake asked for room.
            leases.handBack();
        }
    }

    void openTo(Loop worker) {
        workers.add(worker);
    }

    void close() {
        workers.clear();
    }

    /** The oldest jobs, as many as one claim would give. */
    List<Handed> take() {
        List<Handed> taken = new ArrayList<>();
        waiting.drainTo(taken, Lane.INSTANT.jobsPerClaim());
        return taken;
    }

    /** Lets other replicas have the jobs, if this one's workers are held up, as by the lock of a large market. */
    void giveBackIfStuck() {
        Handed oldest = waiting.peek();
        if (oldest != null && System.nanoTime() - oldest.sinceNanos() > STUCK_NANOS) {
            List<Handed> stuck = new ArrayList<>();
            waiting.drainTo(stuck);
            boolean released = false;
            try {
                leases.moveToLane(stuck.stream().map(Handed::attempt).toList(), Lane.INSTANT);
                released = true;
            } finally {
                if (released) {
                    stuck.forEach(handed -> leases.drop(handed.attempt().job().lease()));
                } else {
                    waiting.addAll(stuck);
                }
            }
        }
    }
}
