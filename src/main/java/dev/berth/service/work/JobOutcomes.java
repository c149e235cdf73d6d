package dev.berth.service.work;

import dev.berth.allocate.Placed;
import dev.berth.audit.Actor;
import dev.berth.market.Placement;
import dev.berth.service.round.Journal;
import dev.berth.service.round.Journals;
import dev.berth.service.round.Publication;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Placements;
import dev.berth.service.store.Sql;
import dev.berth.service.store.State;
import dev.berth.service.store.StoredCertificates;
import dev.berth.service.store.StoredWaitingLists;
import dev.berth.verify.WaitingLists;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Stores outcomes with their state, audit entries and events, in one transaction behind the leases' fence. */
@Singleton
final class JobOutcomes {
    private final Journals journals;
    private final Allocations allocations;
    private final boolean approvalForced;

    JobOutcomes(Journals journals, Allocations allocations, Settings settings) {
        this.journals = journals;
        this.allocations = allocations;
        this.approvalForced = settings.approval().forced();
    }

    /** Returns how many were stored. One whose lease was lost changes nothing. */
    int store(List<? extends JobOutcome> outcomes) {
        return journals.transaction(journal -> {
            Sql sql = journal.sql();
            // The placements are written before any lock is taken. Their key is the lease, which no other worker has.
            Placements.save(sql, matchings(outcomes));
            List<String> markets = outcomes.stream().map(JobOutcome::market).toList();
            Allocations.lockMarkets(sql, markets);
            Set<Long> held =
                    Jobs.finish(sql, outcomes.stream().map(JobOutcome::lease).toList());
            List<JobOutcome> valid = new ArrayList<>();
            for (JobOutcome outcome : outcomes) {
                if (held.contains(outcome.lease())) {
                    valid.add(outcome);
                } else if (outcome instanceof JobOutcome.Solved) {
                    // Takes back the rows written above. A failure wrote none: if the reaper reports one after the
                    // worker has finished, the rows under this lease are the worker's result, and must stay.
                    Placements.delete(sql, outcome.lease());
                }
            }
            Publication publication = new Publication(journal, allocations.contenders(markets));
            allocations.finish(sql, valid.stream().map(JobOutcome::requestId).toList(), byId -> {
                for (JobOutcome outcome : valid) {
                    apply(outcome, Objects.requireNonNull(byId.get(outcome.requestId())), journal, publication);
                }
            });
            return held.size();
        });
    }

    private static Map<Long, Placed> matchings(List<? extends JobOutcome> outcomes) {
        Map<Long, Placed> matchings = new LinkedHashMap<>();
        for (JobOutcome outcome : outcomes) {
            if (outcome instanceof JobOutcome.Solved solved && solved.placed() != null) {
                matchings.put(solved.lease(), solved.placed());
            }
        }
        return matchings;
    }

    private void apply(JobOutcome outcome, Allocation allocation, Journal journal, Publication publication) {
        if (outcome instanceof JobOutcome.Failed failed) {
            allocation.recordErrors(List.of(failed.problem()));
            journal.move(allocation, State.FAILED, Actor.BERTH, null);
        } else if (outcome instanceof JobOutcome.Solved solved) {
            allocation.recordResult(solved.lease(), solved.sealed());
            StoredCertificates.save(
                    journal.sql(), allocation.requestId(), solved.sealed().result());
            journal.note(allocation, "solved", Actor.BERTH);
            WaitingLists waitingLists = solved.waitingLists();
            if (waitingLists != null) {
                StoredWaitingLists.stageAll(
                        journal.sql(), allocation.market(), Objects.requireNonNull(allocation.version()), waitingLists);
            }
            Placed placed = solved.placed();
            if (placed == null) {
                journal.move(allocation, State.UNSOLVED, Actor.BERTH, null);
            } else if (allocation.needsApproval() || approvalForced) {
                publication.hold(allocation);
            } else {
                publication.publish(allocation, Placement.of(placed.matching()), Actor.BERTH);
            }
        }
    }
}
