package dev.berth.service.store;

import static dev.berth.service.store.Sql.column;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds allocations. Transactions that change them take their locks in one order, so that they cannot deadlock: the
 * market's, then the job's, then the allocation's.
 */
@Singleton
public class Allocations implements PanacheRepositoryBase<Allocation, String> {
    /** Stores requests that have just arrived, accepted or rejected. Hibernate takes twice as long to send the same rows. */
    public static void insert(Sql sql, List<Allocation> arrived) {
        sql.copy("""
            copy berth_private.allocation (
                request_id, market, version, state, content_hash, instance_hash, reader_warnings, options, seed,
                request_hash, waiting_lists, needs_approval, requester, requester_aliases, requester_claimed, requested_by,
                traceparent, errors, purged, received_at, finished_at)
            from stdin (format binary)
            """, rows -> arrived.forEach(allocation -> writeArrived(allocation, rows)));
    }

    /**
     * Lets {@code outcome} end these unfinished allocations, given by id, and writes their states and results. Hibernate
     * would send a statement for each, which costs more than solving a small market.
     */
    public void finish(Sql sql, Collection<String> requestIds, Consumer<Map<String, Allocation>> outcome) {
        List<Allocation> rows =
                byArray("select * from berth_private.allocation where request_id = any(?1)", requestIds);
        rows.forEach(getSession()::detach);
        outcome.accept(indexed(rows));
        // The ids are given twice, so that no plan for the join walks the whole table.
        sql.execute(
                """
                update berth_private.allocation a
                set state = o.state, finished_at = o.finished_at, errors = o.errors, status = o.status, method = o.method,
                    stability = o.stability, optimal = o.optimal, size = o.size, blocking_pairs = o.blocking_pairs,
                    result_id = o.result_id, result_hash = o.result_hash, result_figures = o.result_figures,
                    result_names = o.result_names
                from unnest(?::text[], ?::text[], ?::timestamptz[], ?::text[], ?::text[], ?::text[], ?::text[],
                            ?::boolean[], ?::bigint[], ?::bigint[], ?::bigint[], ?::text[], ?::text[], ?::text[])
                  as o (request_id, state, finished_at, errors, status, method, stability,
                        optimal, size, blocking_pairs, result_id, result_hash, result_figures, result_names)
                where a.request_id = o.request_id and a.request_id = any(?)
                """,
                column(rows, Allocation::requestId),
                column(rows, row -> row.state().word()),
                column(rows, Allocation::finishedAt),
                column(rows, Allocation::errors),
                column(rows, Allocation::status),
                column(rows, Allocation::method),
                column(rows, Allocation::stability),
                column(rows, Allocation::optimal),
                column(rows, Allocation::size),
                column(rows, Allocation::blockingPairs),
                column(rows, Allocation::resultId),
                column(rows, Allocation::resultHash),
                column(rows, Allocation::resultFigures),
                column(rows, Allocation::resultNames),
                column(rows, Allocation::requestId));
    }

    public Map<String, Allocation> byIds(Collection<String> requestIds) {
        return indexed(byArray("select * from berth_private.allocation where request_id = any(?1)", requestIds));
    }

    /** Those of these allocations that exist, by id. The rejected ones are locked, as the caller may replace them. */
    public Map<String, Allocation> byIdsLockingRejected(Collection<String> requestIds) {
        return indexed(byArray("""
            with rejected as (
                select * from berth_private.allocation where request_id = any(?1) and state = 'rejected'
                order by request_id for update
            )
            select * from rejected
            union all
            select * from berth_private.allocation where request_id = any(?1) and state <> 'rejected'
            """, requestIds));
    }

    /** The published and the held versions of these markets. */
    public List<Allocation> contenders(Collection<String> markets) {
        return byArray("""
            select * from berth_private.allocation where market = any(?1) and state = 'published'
            union all
            select * from berth_private.allocation where market = any(?1) and state = 'held'
            """, markets);
    }

    /** The version in force. A purged one has no placements left, and so counts as none. */
    public Optional<Allocation> published(String market) {
        return find("market = ?1 and purged = false and state = dev.berth.service.store.State.PUBLISHED", market)
                .firstResultOptional();
    }

    public List<Allocation> lockUnpurged(String market) {
        return find("market = ?1 and purged = false order by version, requestId", market)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list();
    }

    /**
     * Makes everyone else wait who would publish, decide or purge in these markets, until the transaction ends. Intake
     * does not take this lock, so a large publication never holds it up.
     */
    public static void lockMarkets(Sql sql, Collection<String> markets) {
        sql.execute("""
            select pg_advisory_xact_lock(hashtext('berth.market'), key)
            from (select distinct hashtext(name) as key from unnest(?::text[]) as name order by 1) as sorted
            """, (Object) markets.toArray(String[]::new));
    }

    private static void writeArrived(Allocation arrived, CopyRows rows) {
        rows.row(21).text(arrived.requestId()).text(arrived.market());
        if (arrived.version() == null) {
            rows.absent();
        } else {
            rows.integer(arrived.version());
        }
        rows.text(arrived.state().word()).text(arrived.contentHash()).text(arrived.instanceHash());
        rows.text(arrived.readerWarnings()).text(arrived.options()).text(arrived.seed());
        rows.text(arrived.requestHash()).bool(arrived.keepsWaitingLists()).bool(arrived.needsApproval());
        rows.text(arrived.requester()).text(arrived.requesterAliases()).bool(arrived.requesterClaimed());
        rows.text(arrived.requestedBy()).text(arrived.traceparent()).text(arrived.errors());
        rows.bool(arrived.purged()).time(arrived.receivedAt()).time(arrived.finishedAt());
    }

    private static Map<String, Allocation> indexed(List<Allocation> allocations) {
        Map<String, Allocation> byId = new HashMap<>();
        allocations.forEach(allocation -> byId.put(allocation.requestId(), allocation));
        return byId;
    }

    /** An array parameter keeps the statement the same for any number of values, so that it is prepared once. */
    private List<Allocation> byArray(String query, Collection<String> values) {
        return getSession()
                .createNativeQuery(query, Allocation.class)
                .setParameter(1, values.toArray(String[]::new))
                .getResultList();
    }
}
