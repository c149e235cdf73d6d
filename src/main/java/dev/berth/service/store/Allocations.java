package dev.berth.service.store;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds allocations. Transactions that change them take their locks in one order, so that they cannot deadlock: the
 * market's, then the job's, then the allocation's.
 */
@Singleton
public class Allocations implements PanacheRepositoryBase<Allocation, String> {
    /** Those of these allocations that exist, by id. */
    public Map<String, Allocation> byIds(Collection<String> requestIds) {
        return indexed(byArray("select * from berth_private.allocation where request_id = any(?1)", requestIds));
    }

    /** The same, for a caller that may replace the rejected ones: those are locked. */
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

    /** Locks the version counters of these markets, making those that are new, and gives their last versions. */
    public static Map<String, Integer> lockVersions(Sql sql, Collection<String> markets) {
        Map<String, Integer> versions = new HashMap<>();
        sql.list("""
            insert into berth_private.market select distinct name, 0 from unnest(?::text[]) as name order by 1
            on conflict (name) do update set last_version = market.last_version
            returning name, last_version
            """, row -> Map.entry(row.getString(1), row.getInt(2)), (Object) markets.toArray(String[]::new))
                .forEach(market -> versions.put(market.getKey(), market.getValue()));
        return versions;
    }

    public static void saveVersions(Sql sql, Map<String, Integer> versions) {
        sql.execute(
                """
                insert into berth_private.market select * from unnest(?::text[], ?::integer[])
                on conflict (name) do update set last_version = excluded.last_version
                """, versions.keySet().toArray(String[]::new), versions.values().toArray(Integer[]::new));
    }

    private static Map<String, Allocation> indexed(List<Allocation> allocations) {
        Map<String, Allocation> byId = new HashMap<>();
        allocations.forEach(allocation -> byId.put(allocation.requestId, allocation));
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
