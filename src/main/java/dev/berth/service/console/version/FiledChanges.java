package dev.berth.service.console.version;

import static java.util.Objects.requireNonNull;

import dev.berth.market.Placement;
import dev.berth.market.ids.Ids;
import dev.berth.service.round.Change;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.ServiceDatabase;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Compares an amended version with its base by the few rows that were stored for it, and not by reading both in full. */
@Singleton
final class FiledChanges {
    /** Past this many applicants, reading both versions in order is quicker than looking each one up. */
    private static final int MOST_LOOKED_UP = 5000;

    private final ServiceDatabase database;

    FiledChanges(ServiceDatabase database) {
        this.database = database;
    }

    /** Returns false, having given no change, if the two versions must be read in full. */
    boolean between(Allocation earlier, Allocation later, Consumer<Change> changes) {
        Long fullResultId = later.fullResultId();
        if (fullResultId == null || !earlier.requestId().equals(later.basedOn())) {
            return false;
        }
        List<String> agents = database.query(sql -> sql.list(
                "select agent_id from berth_private.placement_change where result_id = ? and version = ? limit ?",
                row -> row.getString(1),
                fullResultId,
                requireNonNull(later.version()),
                MOST_LOOKED_UP + 1));
        if (agents.size() > MOST_LOOKED_UP) {
            return false;
        }
        Change.between(placements(earlier, agents), placements(later, agents), changes);
        return true;
    }

    private List<Placement> placements(Allocation allocation, List<String> agents) {
        return database
                .query(sql -> sql.list(
                        """
                select p.* from unnest(?::text[]) as wanted, lateral (
                    select agent_id, size, hospital_id, choice, stays from berth.placements
                    where request_id = ? and agent_id = wanted collate "C" offset 0
                ) as p
                """,
                        row -> new Placement(
                                row.getString(1), row.getInt(2), row.getString(3), row.getInt(4), row.getBoolean(5)),
                        agents.toArray(String[]::new),
                        allocation.requestId()))
                .stream()
                .sorted(Comparator.comparing(placement -> Ids.normalise(placement.agent()), Ids::compare))
                .toList();
    }
}
