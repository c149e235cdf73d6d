package dev.berth.service.work;

import dev.berth.service.runtime.Retry;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Job;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Lane;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.Turns;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** The leases that this replica holds. */
@Singleton
final class Leases {
    private static final Logger LOG = Logger.getLogger(Leases.class);

    /** More failures than this, with the database answering in between, are the job's fault and no outage. */
    private static final int MOST_FAILURES = 5;

    private final ServiceDatabase database;
    private final int seconds;
    private final Map<Long, Attempt> held = new ConcurrentHashMap<>();

    Leases(ServiceDatabase database, Settings settings) {
        this.database = database;
        this.seconds = settings.work().leaseSeconds();
    }

    List<Attempt> claim(Lane lane, boolean retry, long memory) {
        List<Job> jobs = database.query(sql -> lane.takesTurns()
                ? Turns.claim(sql, lane, retry, seconds)
                : retry ? Jobs.claimRetry(sql, lane, memory, seconds) : Jobs.claim(sql, lane, memory, seconds));
        return jobs.stream().map(this::hold).toList();
    }

    /** Starts renewing the lease of a job that this replica has been given. */
    Attempt hold(Job job) {
        Attempt attempt = new Attempt(job);
        held.put(job.lease(), attempt);
        return attempt;
    }

    /** Stops renewing a lease. If its job is still there, it will expire and count as lost. */
    void drop(long lease) {
        held.remove(lease);
    }

    /** Extends all leases, reports progress, and abandons the attempts that were cancelled or taken over. */
    void renew() {
        List<Attempt> attempts = List.copyOf(held.values());
        if (attempts.isEmpty()) {
            return;
        }
        database.change(sql -> {
            Set<Long> kept = Jobs.renew(sql, leases(attempts), seconds);
            for (Attempt attempt : attempts) {
                long lease = attempt.job().lease();
                if (kept.contains(lease)) {
                    attempt.progressSentence().ifPresent(sentence -> Jobs.reportProgress(sql, lease, sentence));
                } else {
                    attempt.abandon();
                }
            }
        });
    }

    boolean isHeld(long lease) {
        Attempt attempt = held.get(lease);
        return attempt != null && !attempt.isAbandoned();
    }

    /** Puts jobs back in the queue, in this lane if it is further on. Returns whether any lease was still held. */
    boolean moveToLane(List<Attempt> attempts, Lane lane) {
        return database.transaction(sql -> Jobs.release(sql, leases(attempts), lane, 0)) > 0;
    }

    /** Waits out an outage of the database, so that it costs neither the work that is done nor an attempt. */
    <T> T despiteOutage(Supplier<T> work) {
        Retry retry = new Retry("worker");
        int failures = 0;
        while (true) {
            try {
                return work.get();
            } catch (RuntimeException e) {
                retry.pauseAfter(e);
                failures += renewIfReachable() ? 1 : 0;
                if (failures > MOST_FAILURES || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }

    private boolean renewIfReachable() {
        try {
            renew();
            return true;
        } catch (RuntimeException outage) {
            return false;
        }
    }

    /** Gives all jobs back to the queue at no cost to them, then stops their solvers. A failure is only logged. */
    void handBack() {
        List<Attempt> attempts = List.copyOf(held.values());
        try {
            if (!attempts.isEmpty()) {
                database.change(sql -> Jobs.release(sql, leases(attempts), Lane.INSTANT, 0));
            }
        } catch (RuntimeException e) {
            LOG.warn("The leases could not be handed back. Their jobs will be taken up once they expire.");
        } finally {
            attempts.forEach(Attempt::abandon);
        }
    }

    private static List<Long> leases(List<Attempt> attempts) {
        return attempts.stream().map(attempt -> attempt.job().lease()).toList();
    }
}
