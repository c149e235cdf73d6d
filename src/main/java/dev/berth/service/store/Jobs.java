package dev.berth.service.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The queue of unfinished allocations, and the leases on them. Leases run on the database's clock. */
public final class Jobs {
    /**
     * An allocation to be queued.
     *
     * @param leased whether it is to be leased to this replica at once, unless it must wait for its turn
     */
    public record NewJob(String requestId, String market, int version, Lane lane, long memoryNeeded, boolean leased) {}

    /** A job whose worker has been silent for too long. {@code lostLeases} does not count this one yet. */
    public record Expired(String requestId, String market, long lease, int lostLeases) {}

    /**
     * Takes the jobs in {@code chosen}, which the first half of the statement must define. Those of the instant lane are
     * not marked as solving: that would cost as much as solving them.
     */
    private static final String TAKE = """
        , taken as (
            update berth_private.job j
            set lease = nextval('berth_private.lease'), lease_until = now() + make_interval(secs => ?)
            where j.request_id = any(array(select request_id from chosen))
            returning j.*
        ), solving as (
            update berth_private.allocation a set state = 'solving'
            where a.request_id = any(array(select request_id from taken where lane > 0))
        )
        select request_id, allocation.market, lease, memory_needed, lost_leases, instance_hash, reader_warnings, options
        from taken, lateral (
            select market, instance_hash, reader_warnings, options from berth_private.allocation
            where request_id = taken.request_id limit 1
        ) as allocation order by position
        """;

    /** Most small jobs are over sooner, and so cost no renewal. */
    private static final double SHARE_LEFT_WHEN_RENEWED = 0.92;

    private Jobs() {}

    /**
     * Queues jobs, and returns the leases that were given, by request id. A whole market that comes after unfinished
     * reruns waits in their lane, since it must not supersede them unapplied.
     */
    public static Map<String, Long> add(Sql sql, List<NewJob> jobs, int leaseSeconds) {
        Map<String, Long> leases = new HashMap<>();
        sql.list(
                        """
                with added as (
                    insert into berth_private.job (request_id, lane, memory_needed, turn_market, turn, lease, lease_until)
                    select request_id, case when waits then ? else lane end, memory_needed,
                           case when waits then market end, case when waits then version end,
                           case when leased and not waits then nextval('berth_private.lease') end,
                           case when leased and not waits then clock_timestamp() + make_interval(secs => ?) end
                    from unnest(?::text[], ?::text[], ?::integer[], ?::integer[], ?::bigint[], ?::boolean[])
                             as given (request_id, market, version, lane, memory_needed, leased),
                         lateral (select lane = ? or exists (select from berth_private.job where turn_market = given.market)
                                  offset 0) as queue (waits)
                    returning request_id, lease
                )
                select request_id, lease from added where lease is not null
                """,
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        Lane.BRIEF_TURN.number,
                        leaseSeconds,
                        jobs.stream().map(NewJob::requestId).toArray(String[]::new),
                        jobs.stream().map(NewJob::market).toArray(String[]::new),
                        jobs.stream().mapToInt(NewJob::version).toArray(),
                        jobs.stream().mapToInt(job -> job.lane().number).toArray(),
                        jobs.stream().mapToLong(NewJob::memoryNeeded).toArray(),
                        jobs.stream().map(NewJob::leased).toArray(Boolean[]::new),
                        Lane.BRIEF_TURN.number)
                .forEach(given -> leases.put(given.getKey(), given.getValue()));
        jobs.stream()
                .filter(job -> !leases.containsKey(job.requestId()))
                .map(job -> job.lane().signal())
                .distinct()
                .forEach(signal -> signal.send(sql));
        return leases;
    }

    /**
     * Claims the first jobs of a lane that have never lost a worker. If the first needs more than {@code memory}, none
     * is claimed, so that smaller jobs cannot overtake it for ever.
     */
    public static List<Job> claim(Sql sql, Lane lane, long memory, int leaseSeconds) {
        return sql.list("""
            with head as materialized (
                select request_id, memory_needed from berth_private.job
                where lane = ? and lease is null and lost_leases = 0
                order by position limit ? for update skip locked
            ), chosen as (select request_id from head where memory_needed <= ?)
            """ + TAKE, Jobs::job, lane.number, lane.jobsPerClaim(), memory, leaseSeconds);
    }

    /** Claims the lane's first job that has lost a worker, and so may have killed it. */
    public static List<Job> claimRetry(Sql sql, Lane lane, long memory, int leaseSeconds) {
        return sql.list("""
            with head as materialized (
                select request_id, memory_needed from berth_private.job
                where lane = ? and lease is null and lost_leases > 0
                order by position limit 1 for update skip locked
            ), chosen as (select request_id from head where memory_needed <= ?)
            """ + TAKE, Jobs::job, lane.number, memory, leaseSeconds);
    }

    /** Extends these leases, and returns those that are still held. */
    public static Set<Long> renew(Sql sql, Collection<Long> leases, int leaseSeconds) {
        // A row that is locked is being finished or cancelled. Waiting for it would starve the other leases.
        return new HashSet<>(sql.list(
                """
            with renewed as (
                update berth_private.job set lease_until = now() + make_interval(secs => ?)
                where lease = any(array(
                    select lease from berth_private.job
                    where lease = any(?) and lease_until < now() + make_interval(secs => ?)
                    for update skip locked))
            )
            select lease from berth_private.job where lease = any(?)
            """,
                row -> row.getLong(1),
                leaseSeconds,
                array(leases),
                leaseSeconds * SHARE_LEFT_WHEN_RENEWED,
                array(leases)));
    }

    /** The fence: removes the jobs that are still held under these leases, and returns those leases. */
    public static Set<Long> finish(Sql sql, Collection<Long> leases) {
        return new HashSet<>(sql.list(
                "delete from berth_private.job where lease = any(?) returning lease", row -> row.getLong(1), (Object)
                        array(leases)));
    }

    /**
     * Puts jobs back in the queue, in {@code lane} if that is further on and with {@code lost} more lost leases. Returns
     * how many of the leases were still held.
     */
    public static int release(Sql sql, Collection<Long> leases, Lane lane, int lost) {
        lane.signal().send(sql);
        return sql.list("""
            with released as (
                update berth_private.job
                set lease = null, lease_until = null, progress = null, queued_at = now(),
                    lane = greatest(lane, ?), lost_leases = lost_leases + ?
                where lease = any(?) returning request_id
            )
            update berth_private.allocation set state = 'queued'
            where request_id = any(array(select request_id from released)) returning true
            """, row -> row.getBoolean(1), lane.number, lost, array(leases))
                .size();
    }

    /** After a restart of the database, workers get one lease's time to renew: its outage was not their fault. */
    public static List<Expired> expired(Sql sql, int leaseSeconds) {
        return sql.list(
                """
                select request_id, a.market, lease, lost_leases
                from berth_private.job join berth_private.allocation a using (request_id)
                where lease is not null and lease_until < now()
                  and pg_postmaster_start_time() < now() - make_interval(secs => ?)
                order by lease limit 200
                """,
                row -> new Expired(row.getString(1), row.getString(2), row.getLong(3), row.getInt(4)),
                leaseSeconds);
    }

    /** Locks those of these leases that are still expired and that nobody is finishing. */
    public static Set<Long> lockExpired(Sql sql, Collection<Long> leases) {
        return new HashSet<>(sql.list(
                "select lease from berth_private.job where lease = any(?) and lease_until < now() for update skip"
                        + " locked",
                row -> row.getLong(1),
                (Object) array(leases)));
    }

    /** Removes jobs whoever holds them, and says whether there were any. Their workers find their leases gone, and stop. */
    public static boolean withdraw(Sql sql, Collection<String> requestIds) {
        Signal.JOB_CANCELLED.send(sql);
        Object ids = requestIds.toArray(String[]::new);
        return !sql.list("delete from berth_private.job where request_id = any(?) returning true", row -> true, ids)
                .isEmpty();
    }

    /** The ids of a market's unfinished allocations. */
    public static List<String> ofMarket(Sql sql, String market) {
        return sql.list(
                "select request_id from berth_private.job join berth_private.allocation a using (request_id) where"
                        + " a.market = ?",
                row -> row.getString(1),
                market);
    }

    public static void reportProgress(Sql sql, long lease, String progress) {
        sql.execute("""
            update berth_private.job set progress = ?
            where lease = (select lease from berth_private.job where lease = ? for update skip locked)
            """, progress, lease);
    }

    /** The latest news of a running search, as a sentence. */
    public static Optional<String> progress(Sql sql, String requestId) {
        return sql.first(
                "select progress from berth_private.job where request_id = ? and progress is not null",
                row -> row.getString(1),
                requestId);
    }

    public static long count(Sql sql) {
        return sql.number("select count(*) from berth_private.job");
    }

    private static Long[] array(Collection<Long> leases) {
        return leases.toArray(Long[]::new);
    }

    static Job job(ResultSet row) throws SQLException {
        return new Job(
                row.getString("request_id"),
                row.getString("market"),
                row.getLong("lease"),
                row.getLong("memory_needed"),
                row.getInt("lost_leases"),
                row.getString("instance_hash"),
                row.getString("reader_warnings"),
                row.getString("options"));
    }
}
