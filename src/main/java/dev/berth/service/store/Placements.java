package dev.berth.service.store;

import dev.berth.allocate.Placed;
import dev.berth.market.HospitalLoad;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import dev.berth.market.rules.LimitLoad;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The stored matchings: a row for each agent, each hospital and each limit, under the result's id. An
 * amended version has {@link ResultChanges} in their place, and is read in the same way.
 */
public final class Placements {
    /** Small enough that a page fits the socket's buffers, so that a frozen reader never blocks the server. */
    public static final int PAGE = 2000;

    private Placements() {}

    public static void save(Sql sql, Map<Long, Placed> results) {
        if (results.isEmpty()) {
            return;
        }
        sql.copy("""
                copy berth_private.placement (result_id, ordinal, size, choice, agent_id, hospital_id)
                from stdin (format binary)
                """, rows -> results.forEach((resultId, placed) -> writeAgents(rows, resultId, placed.matching())));
        sql.copy("""
                copy berth_private.hospital_load (result_id, ordinal, capacity, load, hospital_id)
                from stdin (format binary)
                """, rows -> results.forEach((resultId, placed) -> writeHospitals(rows, resultId, placed.matching())));
        if (results.values().stream()
                .anyMatch(placed -> staying(placed.matching()).findAny().isPresent())) {
            sql.copy(
                    "copy berth_private.stay (result_id, ordinal) from stdin (format binary)",
                    rows -> results.forEach((resultId, placed) -> staying(placed.matching())
                            .forEach(agent -> rows.row(2).bigint(resultId).integer(agent))));
        }
        Map<Long, List<LimitLoad>> limitLoads = new LinkedHashMap<>();
        results.forEach((resultId, placed) -> limitLoads.put(resultId, placed.limitLoads()));
        LimitLoads.save(sql, limitLoads);
    }

    /** Up to {@code limit} agents in the order of their ids, after skipping {@code from} of them. */
    public static List<Placement> page(Sql sql, long resultId, int from, int limit) {
        ChangedPlacements changed = ChangedPlacements.of(sql, resultId).orElse(null);
        if (changed == null) {
            return fullPage(sql, resultId, from, limit);
        }
        long fullId = changed.fullResultId();
        int start = Math.max(0, Math.min(from - changed.added(), fullCount(sql, fullId) - 1));
        String first = start == 0
                ? ""
                : fullPage(sql, fullId, start, 1).stream()
                        .map(Placement::agent)
                        .findFirst()
                        .orElse("");
        Iterator<Placement> rows =
                changed.over(new PagedIterator(next -> fullPage(sql, fullId, start + next, PAGE)), first);
        List<Placement> page = new ArrayList<>();
        for (int position = start + changed.growthBefore(first); page.size() < limit && rows.hasNext(); position++) {
            Placement row = rows.next();
            if (position >= from) {
                page.add(row);
            }
        }
        return page;
    }

    /** The count of agents. */
    public static int count(Sql sql, long resultId) {
        return ChangedPlacements.of(sql, resultId)
                .map(changed -> fullCount(sql, changed.fullResultId()) + changed.growth())
                .orElseGet(() -> fullCount(sql, resultId));
    }

    private static int fullCount(Sql sql, long resultId) {
        return (int) sql.number(
                "select coalesce(max(ordinal) + 1, 0) from berth_private.placement where result_id = ?", resultId);
    }

    private static List<Placement> fullPage(Sql sql, long resultId, int from, int limit) {
        return sql.list(
                """
                select agent_id, size, hospital_id, choice, s.ordinal is not null
                from berth_private.placement p
                left join berth_private.stay s
                  on s.result_id = p.result_id and s.ordinal = p.ordinal and s.ordinal >= ? and s.ordinal < ?
                where p.result_id = ? and p.ordinal >= ? and p.ordinal < ? order by p.ordinal
                """,
                row -> new Placement(
                        row.getString(1), row.getInt(2), row.getString(3), row.getInt(4), row.getBoolean(5)),
                from,
                (long) from + limit,
                resultId,
                from,
                (long) from + limit);
    }

    /** All agents in the order of their ids, read a page at a time. */
    public static Iterable<Placement> all(Sql sql, long resultId) {
        return () -> iterator(
                resultId, (id, from) -> fullPage(sql, id, from, PAGE), () -> ChangedPlacements.of(sql, resultId));
    }

    /** The same for a slow reader: no connection is held between pages. */
    public static Iterable<Placement> all(ServiceDatabase database, long resultId) {
        return () -> iterator(
                resultId,
                (id, from) -> database.query(sql -> fullPage(sql, id, from, PAGE)),
                () -> database.query(sql -> ChangedPlacements.of(sql, resultId)));
    }

    /** Changes are looked for only if the result has no rows of its own, so a full one costs no further query. */
    private static Iterator<Placement> iterator(
            long resultId,
            BiFunction<Long, Integer, List<Placement>> fullPages,
            Supplier<Optional<ChangedPlacements>> changes) {
        Iterator<Placement> own = new PagedIterator(from -> fullPages.apply(resultId, from));
        return own.hasNext()
                ? own
                : changes.get()
                        .map(changed -> changed.over(
                                new PagedIterator(from -> fullPages.apply(changed.fullResultId(), from)), ""))
                        .orElse(own);
    }

    public static List<HospitalLoad> loads(Sql sql, long resultId) {
        return sql.list("""
            select hospital_id, capacity, case when load >= 0 then load else (
                select sum(size) from berth_private.version_placement p
                where p.request_id = h.request_id and p.hospital_id = h.hospital_id) end
            from berth_private.version_hospital_load h where result_id = ? order by ordinal
            """, row -> new HospitalLoad(row.getString(1), row.getInt(2), row.getLong(3)), resultId);
    }

    /**
     * What the integer column holds for a hospital's load: the load, or -1 if it is too large. Held places, and sizes at a
     * hospital that counts by kind alone, can add up to any number.
     */
    public static int storedLoad(long load) {
        return load > Integer.MAX_VALUE ? -1 : (int) load;
    }

    public static void delete(Sql sql, long resultId) {
        sql.execute("delete from berth_private.placement where result_id = ?", resultId);
        sql.execute("delete from berth_private.hospital_load where result_id = ?", resultId);
        sql.execute("delete from berth_private.stay where result_id = ?", resultId);
        LimitLoads.delete(sql, resultId);
        ResultChanges.delete(sql, resultId);
    }

    private static IntStream staying(MatchingView matching) {
        return IntStream.range(0, matching.members().agentCount()).filter(matching::stays);
    }

    private static void writeAgents(CopyRows rows, long resultId, MatchingView matching) {
        int ordinal = 0;
        for (Placement placement : Placement.of(matching)) {
            rows.row(6).bigint(resultId).integer(ordinal++).integer(placement.size());
            if (placement.hospital() == null) {
                rows.absent();
            } else {
                rows.integer(placement.choice());
            }
            rows.text(placement.agent()).text(placement.hospital());
        }
    }

    private static void writeHospitals(CopyRows rows, long resultId, MatchingView matching) {
        int ordinal = 0;
        for (HospitalLoad hospital : HospitalLoad.of(matching)) {
            rows.row(5).bigint(resultId).integer(ordinal++).integer(hospital.capacity());
            rows.integer(storedLoad(hospital.load())).text(hospital.hospital());
        }
    }

    private static final class PagedIterator implements Iterator<Placement> {
        private final IntFunction<List<Placement>> pageFrom;
        private List<Placement> page;
        private int pageStart;
        private int next;

        PagedIterator(IntFunction<List<Placement>> pageFrom) {
            this.pageFrom = pageFrom;
            this.page = pageFrom.apply(0);
        }

        @Override
        public boolean hasNext() {
            if (next == PAGE) {
                pageStart += PAGE;
                page = pageFrom.apply(pageStart);
                next = 0;
            }
            return next < page.size();
        }

        @Override
        public Placement next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return page.get(next++);
        }
    }
}
