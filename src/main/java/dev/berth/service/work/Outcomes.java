package dev.berth.service.work;

import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.audit.Actor;
import dev.berth.market.Matching;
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
import dev.berth.service.store.StoredJson;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Stores outcomes with their state, audit entries and events, in one transaction behind the leases' fence. */
@Singleton
final class Outcomes {
    private final Journals journals;
    private final Allocations allocations;
    private final boolean approvalForced;

    Outcomes(Journals journals, Allocations allocations, Settings settings) {
        this.journals = journals;
        this.allocations = allocations;
        this.approvalForced = settings.approval().forced();
    }

    /** Returns how many were stored. One whose lease was lost changes nothing. */
    int store(List<? extends Outcome> outcomes) {
        return journals.transaction(journal -> {
            Sql sql = journal.sql();
            // The bulk goes in before any lock is taken. Its key is the lease, so it can collide with no other
            // worker's.
            Placements.save(sql, matchings(outcomes));
            List<String> markets = outcomes.stream().map(Outcome::market).toList();
            Allocations.lockMarkets(sql, markets);
            Set<Long> held =
                    Jobs.finish(sql, outcomes.stream().map(Outcome::lease).toList());
            List<Outcome> valid = new ArrayList<>();
            for (Outcome outcome : outcomes) {
                if (held.contains(outcome.lease())) {
                    valid.add(outcome);
                } else if (outcome instanceof Outcome.Solved) {
                    // Only the rows written above. A reaper that comes too late finds the worker's under this lease.
                    Placements.delete(sql, outcome.lease());
                }
            }
            Publication publication = new Publication(journal, allocations.contenders(markets));
            allocations.finish(sql, valid.stream().map(Outcome::requestId).toList(), byId -> {
                for (Outcome outcome : valid) {
                    apply(outcome, Objects.requireNonNull(byId.get(outcome.requestId())), journal, publication);
                }
            });
            return held.size();
        });
    }

    private static Map<Long, Matching> matchings(List<? extends Outcome> outcomes) {
        Map<Long, Matching> matchings = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Outcome.Solved solved && solved.result().placed() != null) {
                matchings.put(solved.lease(), solved.result().placed().matching());
            }
        }
        return matchings;
    }

    private void apply(Outcome outcome, Allocation allocation, Journal journal, Publication publication) {
        if (outcome instanceof Outcome.Failed failed) {
            allocation.errors = StoredJson.ofProblems(List.of(failed.problem()));
            journal.move(allocation, State.FAILED, Actor.BERTH, null);
        } else if (outcome instanceof Outcome.Solved solved) {
            copyResult(solved, allocation);
            journal.note(allocation, "solved", Actor.BERTH);
            Placed placed = solved.result().placed();
            if (placed == null) {
                journal.move(allocation, State.UNSOLVED, Actor.BERTH, null);
            } else if (allocation.needsApproval || approvalForced) {
                publication.hold(allocation);
            } else {
                publication.publish(allocation, Placement.of(placed.matching()), Actor.BERTH);
            }
        }
    }

    private static void copyResult(Outcome.Solved solved, Allocation allocation) {
        Result result = solved.result();
        allocation.status = result.status().word();
        allocation.method = result.method();
        allocation.resultFigures = solved.figures();
        allocation.resultNames = solved.names();
        allocation.resultHash = solved.hash();
        Placed placed = result.placed();
        if (placed != null) {
            allocation.resultId = solved.lease();
            allocation.stability = placed.stability().word();
            allocation.optimal = result.optimal();
            allocation.size = placed.size();
            allocation.blockingPairs = placed.blockingPairs();
        }
    }
}
