package dev.berth.service.round;

import dev.berth.audit.Actor;
import dev.berth.format.request.Request;
import dev.berth.service.publish.PlacementSweep;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Jobs;
import dev.berth.service.store.Placements;
import dev.berth.service.store.ProfileSets;
import dev.berth.service.store.RerunRequests;
import dev.berth.service.store.Sql;
import dev.berth.service.store.State;
import dev.berth.service.store.StatedHoldings;
import dev.berth.service.store.StoredCertificates;
import dev.berth.service.store.StoredDrafts;
import dev.berth.service.store.StoredUploads;
import dev.berth.service.store.StoredWaitingLists;
import dev.berth.service.store.VersionCounters;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Erases the applicants' data of a market. Each allocation keeps its row, with its state and totals, and its audit
 * entries, which hold only hashes. An instance that another market also uses stays until that one is purged too.
 */
@Singleton
public final class Purge {
    private final Journals journals;
    private final Allocations allocations;

    Purge(Journals journals, Allocations allocations) {
        this.journals = journals;
        this.allocations = allocations;
    }

    /** Returns how many allocations were erased now. Of the reason, only its hash is kept. */
    public int purge(String market, Actor actor, @Nullable String reason) {
        return purgeIf(market, actor, reason, sql -> true);
    }

    /** The same if the condition holds once nothing else can change the market. */
    int purgeIf(String market, Actor actor, @Nullable String reason, Predicate<Sql> condition) {
        Decisions.checkReason(reason);
        if (!Request.isName(market)) {
            throw Refusal.unknownMarket(market);
        }
        return journals.transaction(journal -> {
            Sql sql = journal.sql();
            Allocations.lockMarkets(sql, List.of(market));
            // This keeps intake from adding a job between the withdrawal and the erasure.
            VersionCounters.lock(sql, market);
            if (allocations.count("market", market) == 0) {
                throw Refusal.unknownMarket(market);
            }
            if (!condition.test(sql)) {
                return 0;
            }
            Jobs.withdraw(sql, Jobs.ofMarket(sql, market));
            List<Allocation> versions = allocations.lockUnpurged(market);
            List<String> instances = new ArrayList<>(RerunRequests.delete(
                    sql, versions.stream().map(Allocation::requestId).toList()));
            versions.stream()
                    .map(Allocation::instanceHash)
                    .filter(Objects::nonNull)
                    .forEach(instances::add);
            for (Allocation allocation : versions) {
                close(allocation, actor, journal);
                journal.note(allocation, "purged", actor, reason);
            }
            // The tombstones above are read from rows that an earlier version may own, so nothing is erased before.
            versions.forEach(allocation -> erase(allocation, sql));
            StatedHoldings.deleteBelow(sql, market, Integer.MAX_VALUE);
            StoredWaitingLists.deleteOfMarket(sql, market);
            StoredCertificates.deleteOfMarket(sql, market);
            allocations.flush();
            ProfileSets.deleteOfMarket(sql, market);
            StoredDrafts.deleteOfMarket(sql, market);
            StoredUploads.deleteFor(sql, market, instances);
            Instances.deleteUnused(sql, instances);
            PlacementSweep.schedule(sql);
            return versions.size();
        });
    }

    private static void close(Allocation allocation, Actor actor, Journal journal) {
        if (allocation.state().isUnfinished()) {
            journal.move(allocation, State.CANCELLED, actor, null);
        } else if (allocation.state() == State.HELD) {
            journal.move(allocation, State.DECLINED, actor, null);
        } else if (allocation.state() == State.PUBLISHED) {
            PlacementEvents.emit(journal, allocation, allocation, List.of());
        }
    }

    private static void erase(Allocation allocation, Sql sql) {
        if (allocation.resultId() != null && allocation.fullResultId() == null) {
            Placements.delete(sql, allocation.resultId());
        }
        allocation.erase();
    }
}
