package dev.berth.service.store;

import dev.berth.market.HospitalLoad;
import dev.berth.market.Placement;
import dev.berth.market.rules.LimitLoad;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * What differs between an amended version's result and its base's. Such a version is stored as these rows, filed under
 * the last result that was stored in full.
 *
 * @param left the agents that are no longer in the market
 * @param placements the agents that are new or changed, and any that has a place without staying there
 * @param hospitals the loads that differ, by their positions among all; likewise {@code limits}
 */
public record ResultChanges(
        List<String> left,
        List<Placement> placements,
        Map<Integer, HospitalLoad> hospitals,
        Map<Integer, LimitLoad> limits) {

    private static final List<String> TABLES = List.of("placement_change", "hospital_load_change", "limit_load_change");

    /** The changes of one version, and whether later versions build on them. */
    public record OfVersion(long fullResultId, int version, boolean published, ResultChanges changes) {
        private CopyRows start(CopyRows rows, int moreColumns) {
            return rows.row(3 + moreColumns)
                    .bigint(fullResultId)
                    .integer(version)
                    .bool(published);
        }
    }

    public int agentCount() {
        return left.size() + placements.size();
    }

    public static void save(Sql sql, List<OfVersion> versions) {
        if (versions.isEmpty()) {
            return;
        }
        copy(
                sql,
                "placement_change",
                "size, choice, stays, agent_id, hospital_id",
                versions,
                ResultChanges::writeAgents);
        copy(
                sql,
                "hospital_load_change",
                "ordinal, capacity, load, hospital_id",
                versions,
                ResultChanges::writeHospitals);
        copy(sql, "limit_load_change", "ordinal, " + LimitLoads.COLUMNS, versions, ResultChanges::writeLimits);
    }

    /** Lets later versions see the changes of one that was held. */
    public static void markPublished(Sql sql, long fullResultId, int version) {
        TABLES.forEach(table -> sql.execute(
                "update berth_private." + table + " set published = true where result_id = ? and version = ?",
                fullResultId,
                version));
    }

    /** How many changes of agents are filed under a full result. */
    public static long count(Sql sql, long fullResultId) {
        return sql.number("select count(*) from berth_private.placement_change where result_id = ?", fullResultId);
    }

    static void delete(Sql sql, long fullResultId) {
        TABLES.forEach(
                table -> sql.execute("delete from berth_private." + table + " where result_id = ?", fullResultId));
    }

    private static void copy(
            Sql sql, String table, String columns, List<OfVersion> versions, BiConsumer<OfVersion, CopyRows> writer) {
        sql.copy(
                "copy berth_private." + table + " (result_id, version, published, " + columns
                        + ") from stdin (format binary)",
                rows -> versions.forEach(version -> writer.accept(version, rows)));
    }

    private static void writeAgents(OfVersion version, CopyRows rows) {
        version.changes.left.forEach(agent ->
                version.start(rows, 5).absent().absent().bool(false).text(agent).absent());
        for (Placement placement : version.changes.placements) {
            version.start(rows, 5).integer(placement.size());
            if (placement.hospital() == null) {
                rows.absent();
            } else {
                rows.integer(placement.choice());
            }
            rows.bool(placement.stays()).text(placement.agent()).text(placement.hospital());
        }
    }

    private static void writeHospitals(OfVersion version, CopyRows rows) {
        version.changes.hospitals.forEach((ordinal, load) -> version.start(rows, 4)
                .integer(ordinal)
                .integer(load.capacity())
                .integer(Placements.storedLoad(load.load()))
                .text(load.hospital()));
    }

    private static void writeLimits(OfVersion version, CopyRows rows) {
        version.changes.limits.forEach(
                (ordinal, load) -> LimitLoads.write(version.start(rows, 6).integer(ordinal), load));
    }
}
