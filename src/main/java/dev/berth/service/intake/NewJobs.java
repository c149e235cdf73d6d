package dev.berth.service.intake;

import dev.berth.service.round.Journal;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Job;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Lane;
import dev.berth.service.store.OwnWorkers;
import dev.berth.service.store.PackedInstance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The jobs of one transaction. The small ones go to this replica's own workers, as far as those have room. */
final class NewJobs {
    private record Pending(Allocation allocation, Lane lane, long memory, byte @Nullable [] content) {}

    private final OwnWorkers workers;
    private final int leaseSeconds;
    private final List<Pending> pending = new ArrayList<>();

    NewJobs(OwnWorkers workers, int leaseSeconds) {
        this.workers = workers;
        this.leaseSeconds = leaseSeconds;
    }

    /** @param inline the instance, if it came with the request */
    void add(Allocation allocation, Lane lane, long memory, @Nullable PackedInstance inline) {
        byte[] content = inline != null && lane == Lane.INSTANT && inline.content().length <= OwnWorkers.MOST_BYTES
                ? inline.content()
                : null;
        pending.add(new Pending(allocation, lane, memory, content));
    }

    void flush(Journal journal) {
        if (pending.isEmpty()) {
            return;
        }
        List<Jobs.NewJob> jobs = new ArrayList<>();
        int room = workers.room();
        for (Pending job : pending) {
            Allocation allocation = job.allocation();
            boolean leased = job.content() != null && room > 0;
            room -= leased ? 1 : 0;
            jobs.add(new Jobs.NewJob(
                    allocation.requestId(),
                    allocation.market(),
                    Objects.requireNonNull(allocation.version()),
                    job.lane(),
                    job.memory(),
                    leased));
        }
        Map<String, Long> leases = Jobs.add(journal.sql(), jobs, leaseSeconds);
        Map<Job, byte[]> handed = new LinkedHashMap<>();
        for (Pending job : pending) {
            Long lease = leases.get(job.allocation().requestId());
            if (lease != null) {
                handed.put(Job.of(job.allocation(), lease, job.memory()), Objects.requireNonNull(job.content()));
            }
        }
        if (!handed.isEmpty()) {
            journal.afterCommit(() -> workers.accept(handed));
        }
    }
}
