package dev.berth.service.work;

import dev.berth.allocate.Placed;
import dev.berth.audit.Actor;
import dev.berth.market.Placement;
import dev.berth.market.amend.Amendment;
import dev.berth.service.round.Journal;
import dev.berth.service.round.Journals;
import dev.berth.service.round.Publication;
import dev.berth.service.season.RerunPlan;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Placements;
import dev.berth.service.store.ProfileSets;
import dev.berth.service.store.RerunRequests;
import dev.berth.service.store.ResultChanges;
import dev.berth.service.store.Sql;
import dev.berth.service.store.State;
import dev.berth.service.store.StatedHoldings;
import dev.berth.service.store.StoredCertificates;
import dev.berth.service.store.StoredWaitingLists;
import dev.berth.service.store.Turns;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stores the outcomes of consecutive reruns of one market, in one transaction. Each builds on those before it, so it is
 * all or nothing: they are stored only if every lease still holds, no lower version is still in line, and the version
 * that the first builds on is still the published one.
 */
@Singleton
final class RerunOutcomes {
    /**
     * A version that is superseded in the transaction that publishes it has its assignments in its event only up to this
     * many agents. A thousand answers would otherwise send a large market's whole matching a thousand times.
     */
    private static final int MOST_AGENTS_IN_PASSING = 1000;

    private final Journals journals;
    private final Allocations allocations;

    /** Rolls the transaction back. */
    private static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    RerunOutcomes(Journals journals, Allocations allocations) {
        this.journals = journals;
        this.allocations = allocations;
    }

    /**
     * Says whether they were stored. A held one must come alone.
     *
     * @param base the result id of the version that the first builds on; null for none
     */
    boolean store(List<RerunOutcome> outcomes, @Nullable Long base) {
        RerunOutcome last = outcomes.stream()
                .filter(outcome -> outcome.matched() != null)
                .reduce((earlier, later) -> later)
                .orElse(null);
        try {
            return journals.transaction(journal -> {
                String market = outcomes.get(0).outcome().market();
                Publication publication = fence(journal, market, outcomes, base);
                saveResults(journal.sql(), outcomes);
                Map<String, Allocation> byId = allocations.byIds(outcomes.stream()
                        .map(outcome -> outcome.outcome().requestId())
                        .toList());
                for (RerunOutcome outcome : outcomes) {
                    Allocation allocation =
                            Objects.requireNonNull(byId.get(outcome.outcome().requestId()));
                    apply(outcome, allocation, outcome.equals(last), journal, publication);
                }
                return true;
            });
        } catch (Overtaken overtaken) {
            return false;
        }
    }

    private Publication fence(Journal journal, String market, List<RerunOutcome> outcomes, @Nullable Long base) {
        Sql sql = journal.sql();
        Allocations.lockMarkets(sql, List.of(market));
        Set<Long> held = Jobs.finish(
                sql, outcomes.stream().map(outcome -> outcome.outcome().lease()).toList());
        Publication publication = new Publication(journal, allocations.contenders(List.of(market)));
        Allocation published = publication.published(market);
        if (held.size() < outcomes.size()
                || Turns.isAnyBefore(
                        sql, market, outcomes.get(outcomes.size() - 1).version())
                || !Objects.equals(base, published == null ? null : published.resultId())) {
            throw new Overtaken();
        }
        return publication;
    }

    private static void saveResults(Sql sql, List<RerunOutcome> outcomes) {
        Map<Long, Placed> inFull = new LinkedHashMap<>();
        List<ResultChanges.OfVersion> asChanges = new ArrayList<>();
        for (RerunOutcome outcome : outcomes) {
            if (outcome.plan() != null) {
                Instances.save(sql, outcome.plan().stored());
            }
            RerunPlan.Matched matched = outcome.matched();
            if (matched != null && outcome.outcome() instanceof JobOutcome.Solved solved) {
                ResultChanges rows = matched.difference().rows();
                if (rows == null) {
                    inFull.put(solved.lease(), Objects.requireNonNull(solved.placed()));
                } else {
                    asChanges.add(new ResultChanges.OfVersion(
                            matched.version().fullResultId(), outcome.version(), !outcome.held(), rows));
                }
            }
        }
        Placements.save(sql, inFull);
        ResultChanges.save(sql, asChanges);
    }

    private static void apply(
            RerunOutcome rerun, Allocation allocation, boolean isLast, Journal journal, Publication publication) {
        Allocation base = publication.published(allocation.market());
        if (base != null && !base.purged()) {
            allocation.recordBase(base.requestId(), Objects.requireNonNull(base.version()));
        }
        if (rerun.outcome() instanceof JobOutcome.Rejected rejected) {
            allocation.recordErrors(rejected.problems());
            RerunRequests.refuseRecord(journal.sql(), allocation.requestId());
            ProfileSets.discard(journal.sql(), allocation.requestId());
            journal.move(allocation, State.REJECTED, Actor.BERTH, null);
        } else if (rerun.outcome() instanceof JobOutcome.Failed failed) {
            allocation.recordErrors(List.of(failed.problem()));
            journal.move(allocation, State.FAILED, Actor.BERTH, null);
        } else if (rerun.outcome() instanceof JobOutcome.Solved solved) {
            record(Objects.requireNonNull(rerun.plan()), solved, allocation, journal);
            RerunPlan.Matched matched = rerun.matched();
            if (matched == null) {
                journal.move(allocation, State.UNSOLVED, Actor.BERTH, null);
            } else {
                release(
                        rerun,
                        matched,
                        Objects.requireNonNull(solved.placed()),
                        allocation,
                        isLast,
                        journal.sql(),
                        publication);
            }
        }
    }

    private static void record(RerunPlan plan, JobOutcome.Solved solved, Allocation allocation, Journal journal) {
        Amendment amendment = plan.request().amendment();
        if (amendment != null) {
            amendment.pin().forEach(pin -> journal.notePin(allocation, pin.reason()));
            ProfileSets.inherit(journal.sql(), allocation.requestId(), Objects.requireNonNull(allocation.basedOn()));
        }
        allocation.recordInstance(
                plan.stored().text().hash(), plan.options(), plan.request().rerun());
        allocation.recordResult(solved.lease(), solved.sealed());
        StoredCertificates.save(
                journal.sql(), allocation.requestId(), solved.sealed().result());
        journal.note(allocation, "solved", Actor.BERTH);
    }

    /** Holds or publishes a matching. What only a version in force needs is written for the transaction's last alone. */
    private static void release(
            RerunOutcome rerun,
            RerunPlan.Matched matched,
            Placed placed,
            Allocation allocation,
            boolean isLast,
            Sql sql,
            Publication publication) {
        if (matched.difference().rows() != null) {
            allocation.recordFullResult(matched.version().fullResultId());
        }
        if (isLast) {
            StatedHoldings.save(
                    sql,
                    allocation.market(),
                    rerun.version(),
                    matched.version().base().solved());
        }
        if (isLast && allocation.keepsWaitingLists()) {
            StoredWaitingLists.stageChanges(sql, allocation.market(), rerun.version(), placed.waitingLists());
        }
        if (rerun.held()) {
            publication.hold(allocation);
            return;
        }
        List<Placement> placements = Placement.of(placed.matching());
        boolean withAssignments = isLast || placements.size() <= MOST_AGENTS_IN_PASSING;
        publication.publishRerun(allocation, matched.difference().changes(), withAssignments ? placements : null);
        if (isLast) {
            StatedHoldings.deleteBelow(sql, allocation.market(), rerun.version());
        }
    }
}
