package dev.berth.service.audit;

import static dev.berth.market.text.Text.count;

import dev.berth.audit.AuditReport;
import dev.berth.audit.Entry;
import dev.berth.audit.History;
import dev.berth.audit.Refutation;
import dev.berth.audit.ResultClaims;
import dev.berth.audit.ResultHash;
import dev.berth.format.json.OptionsJson;
import dev.berth.market.HospitalLoad;
import dev.berth.market.Instance;
import dev.berth.market.Placement;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.text.Text;
import dev.berth.service.store.InstanceText;
import dev.berth.service.store.Instances;
import dev.berth.service.store.LimitLoads;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.Placements;
import dev.berth.service.store.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks each stored allocation against its entries: its columns, instance, result, placements and loads. Five queries
 * run side by side in the order of request ids, so only one allocation is in memory at a time.
 */
final class AllocationsCheck {
    private static final String ENTRIES = """
        select e.request_id, e.market, e.type, e.at, e.actor, l.position, e.body
        from berth_private.audit_entry e
        join berth_private.allocation a using (request_id)
        left join berth_private.audit_leaf l on l.entry_id = e.id
        order by e.request_id, l.position, e.id
        """;
    private static final String PLACEMENTS = """
        select a.request_id, p.ordinal, p.agent_id, p.size, p.hospital_id, p.choice, s.ordinal is not null
        from berth_private.allocation a join berth_private.placement p using (result_id)
        left join berth_private.stay s on (s.result_id, s.ordinal) = (p.result_id, p.ordinal)
        order by a.request_id, p.ordinal
        """;
    private static final String LOADS = """
        select request_id, hospital_id, capacity, load from berth_private.version_hospital_load
            order by request_id, ordinal
        """;

    private static final String LIMIT_LOADS = """
        select request_id, %s from berth_private.version_limit_load order by request_id, ordinal
        """.formatted(LimitLoads.COLUMNS);

    /** An entry, with the columns that show it in {@code berth.audit_log}. */
    private record EntryRow(String market, String type, Instant at, String actor, StoredLog.StoredLine line) {}

    private record PlacementRow(int ordinal, Placement placement) {}

    private final Sql sql;
    private final RowCursor<EntryRow> entries;
    private final RowCursor<PlacementRow> placements;
    private final RowCursor<HospitalLoad> loads;
    private final RowCursor<Optional<LimitLoad>> limitLoads;
    private long placementCount;

    private AllocationsCheck(
            Sql sql,
            RowCursor<EntryRow> entries,
            RowCursor<PlacementRow> placements,
            RowCursor<HospitalLoad> loads,
            RowCursor<Optional<LimitLoad>> limitLoads) {
        this.sql = sql;
        this.entries = entries;
        this.placements = placements;
        this.loads = loads;
        this.limitLoads = limitLoads;
    }

    static void run(Connection connection, AuditReport report) throws SQLException {
        try (RowCursor<StoredAllocation> allocations =
                        new RowCursor<>(connection, StoredAllocation.QUERY, StoredAllocation::read);
                RowCursor<EntryRow> entries = new RowCursor<>(connection, ENTRIES, AllocationsCheck::entryRow);
                RowCursor<PlacementRow> placements =
                        new RowCursor<>(connection, PLACEMENTS, AllocationsCheck::placementRow);
                RowCursor<HospitalLoad> loads = new RowCursor<>(
                        connection, LOADS, row -> new HospitalLoad(row.getString(2), row.getInt(3), row.getInt(4)));
                RowCursor<Optional<LimitLoad>> limitLoads =
                        new RowCursor<>(connection, LIMIT_LOADS, AllocationsCheck::limitLoad)) {
            new AllocationsCheck(new Sql(connection), entries, placements, loads, limitLoads)
                    .checkAll(allocations, report);
        }
    }

    private void checkAll(RowCursor<StoredAllocation> allocations, AuditReport report) {
        long checked = 0;
        long purged = 0;
        while (allocations.hasNext()) {
            StoredAllocation allocation = allocations.next();
            try {
                check(allocation, history(allocation));
            } catch (Refutation refutation) {
                refutation.addTo(report);
            }
            entries.skip(allocation.requestId());
            placements.skip(allocation.requestId());
            loads.skip(allocation.requestId());
            limitLoads.skip(allocation.requestId());
            checked++;
            purged += allocation.purged() ? 1 : 0;
        }
        if (report.passed()) {
            report.proved("What is stored matches the log: the states, instances and results of "
                    + count(checked, "allocation") + ", with " + count(placementCount, "placement") + ".");
            if (purged > 0) {
                report.notProved(
                        "What was in " + count(purged, "purged allocation") + ". Only hashes and totals remain.");
            }
            report.notProved("That each result follows from its instance. 'berth audit replay' checks that for one.");
        }
    }

    private History history(StoredAllocation allocation) {
        List<History.Step> steps = new ArrayList<>();
        while (entries.isAt(allocation.requestId())) {
            EntryRow entryRow = entries.next();
            History.Step step = entryRow.line().step();
            Entry entry = step.entry();
            if (!List.of(allocation.requestId(), entryRow.market(), entryRow.type(), entryRow.at(), entryRow.actor())
                    .equals(List.of(
                            entry.requestId(),
                            entry.market(),
                            entry.type(),
                            entry.at(),
                            entry.actor().name()))) {
                throw allocation.differs("entry-changed", "row of berth.audit_log", step);
            }
            steps.add(step);
            steps = new ArrayList<>(new History(steps).current());
        }
        if (steps.isEmpty()) {
            throw new Refutation(
                    "allocation-changed", null, Text.quote(allocation.requestId()) + " is stored, but has no entry.");
        }
        return new History(steps);
    }

    private void check(StoredAllocation allocation, History history) {
        ExpectedLoads expected;
        try {
            allocation.checkColumns(sql, history);
            expected =
                    checkInstance(allocation, history).map(ExpectedLoads::new).orElse(null);
            checkResult(allocation, history, expected);
        } catch (IllegalArgumentException notJson) {
            throw allocation.differs("allocation-changed", "options or result", history.last());
        }
        if (!loads.take(allocation.requestId()).equals(expected == null ? List.of() : expected.ofHospitals())) {
            throw allocation.differs("result-changed", "hospitals' loads", solved(history));
        }
        List<LimitLoad> ofLimits = expected == null
                ? List.of()
                : expected.ofLimits(OptionsJson.fromText(Objects.requireNonNull(allocation.options())));
        if (!limitLoads
                .take(allocation.requestId())
                .equals(ofLimits.stream().map(Optional::of).toList())) {
            throw allocation.differs("result-changed", "limits' loads", solved(history));
        }
    }

    /** If there is a matching, returns as much of the instance as its loads depend on. */
    private Optional<Instance> checkInstance(StoredAllocation allocation, History history) {
        String hash = allocation.instanceHash();
        if (hash == null) {
            return Optional.empty();
        }
        InstanceText text = allocation.rerun().instanceIsDifference() ? putTogether(hash) : null;
        if (allocation.rerun().instanceIsDifference()
                ? text == null
                : !allocation.instance().hasHash(sql, hash)) {
            throw allocation.differs(
                    "instance-changed",
                    "instance",
                    history.firstWith(Entry::instanceHash).orElseThrow());
        }
        StoredAllocation.ResultColumns result = allocation.result();
        if (!result.hasMatching() || result.figures() == null) {
            return Optional.empty();
        }
        if (text != null) {
            return Optional.of(PackedInstance.parse(text));
        }
        boolean hasLimitLoads = ResultClaims.parse(result.figures()).blockingApplicants() != null;
        return Optional.of(
                hasLimitLoads
                        ? allocation.instance().read(sql, hash)
                        : allocation.instance().readWithoutAgents(sql, hash));
    }

    /** Null unless the stored differences give the text with this hash. */
    private @Nullable InstanceText putTogether(String hash) {
        try {
            return Instances.text(sql, hash).filter(InstanceText::isIntact).orElse(null);
        } catch (IllegalArgumentException damaged) {
            return null;
        }
    }

    /** Also hands each placement to {@code expected}, which is null without a matching. */
    private void checkResult(StoredAllocation allocation, History history, @Nullable ExpectedLoads expected) {
        StoredAllocation.ResultColumns result = allocation.result();
        if (result.figures() == null || result.names() == null) {
            return;
        }
        ResultHash hash = new ResultHash(result.figures(), result.names());
        boolean wellFormed = true;
        Long ofChanges = allocation.rerun().resultOfChanges();
        Iterator<Placement> merged = ofChanges == null
                ? Collections.emptyIterator()
                : Placements.all(sql, ofChanges).iterator();
        for (int ordinal = 0; merged.hasNext() || placements.isAt(allocation.requestId()); ordinal++) {
            PlacementRow row = merged.hasNext() ? new PlacementRow(ordinal, merged.next()) : placements.next();
            Placement placement = row.placement();
            wellFormed &= row.ordinal() == ordinal
                    && ResultHash.isOneLine(placement)
                    && expected != null
                    && expected.add(ordinal, placement);
            hash.add(placement);
            placementCount++;
        }
        if (!wellFormed || !hash.finish().equals(result.hash())) {
            throw allocation.differs("result-changed", "result or placements", solved(history));
        }
    }

    /** Empty for a row that is no limit at all, which then equals no expected load. */
    private static Optional<LimitLoad> limitLoad(ResultSet row) throws SQLException {
        try {
            return Optional.of(LimitLoads.read(row));
        } catch (IllegalArgumentException unknownType) {
            return Optional.empty();
        }
    }

    private static History.Step solved(History history) {
        return history.firstWith(Entry::resultHash).orElse(history.last());
    }

    private static EntryRow entryRow(ResultSet row) throws SQLException {
        return new EntryRow(
                row.getString(2),
                row.getString(3),
                row.getObject(4, OffsetDateTime.class).toInstant(),
                row.getString(5),
                new StoredLog.StoredLine(row.getObject(6, Long.class), row.getString(7)));
    }

    private static PlacementRow placementRow(ResultSet row) throws SQLException {
        return new PlacementRow(
                row.getInt(2),
                new Placement(row.getString(3), row.getInt(4), row.getString(5), row.getInt(6), row.getBoolean(7)));
    }
}
