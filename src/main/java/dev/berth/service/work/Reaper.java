package dev.berth.service.work;

import dev.berth.market.Problem;
import dev.berth.market.text.Text;
import dev.berth.service.runtime.Metrics;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Lane;
import dev.berth.service.store.ServiceDatabase;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Takes back the jobs of workers that have vanished. A job that has lost too many of them fails. */
@Singleton
final class Reaper {
    private final ServiceDatabase database;
    private final JobOutcomes outcomes;
    private final Metrics metrics;
    private final Settings.Work settings;

    Reaper(ServiceDatabase database, JobOutcomes outcomes, Metrics metrics, Settings settings) {
        this.database = database;
        this.outcomes = outcomes;
        this.metrics = metrics;
        this.settings = settings.work();
    }

    void reap() {
        List<Long> again = new ArrayList<>();
        List<JobOutcome> exhausted = new ArrayList<>();
        for (Jobs.Expired job : database.query(sql -> Jobs.expired(sql, settings.leaseSeconds()))) {
            if (job.lostLeases() + 1 < settings.attempts()) {
                again.add(job.lease());
            } else {
                exhausted.add(new JobOutcome.Failed(job.requestId(), job.market(), job.lease(), workerLost()));
            }
        }
        if (!again.isEmpty()) {
            metrics.lostLeases(
                    database.transaction(sql -> Jobs.release(sql, Jobs.lockExpired(sql, again), Lane.INSTANT, 1)));
        }
        if (!exhausted.isEmpty()) {
            metrics.lostLeases(outcomes.store(exhausted));
        }
    }

    private Problem workerLost() {
        return new Problem(
                "worker-lost",
                "The worker died in each of " + Text.count(settings.attempts(), "attempt")
                        + " at this request, most likely for lack"
                        + " of memory. Look at the workers' logs, then send it again under a new id.",
                "");
    }
}
