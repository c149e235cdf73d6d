package dev.berth.service.store;

import java.util.List;

/** The jobs that run in the order of their market's versions. {@link Lane} says why. */
public final class Turns {
    private Turns() {}

    /**
     * Claims the first job of a lane whose turn has come, with the unbroken run of jobs that follow it in its market. A
     * job that has lost a worker is claimed alone, and only as a {@code retry}.
     */
    public static List<Job> claim(Sql sql, Lane lane, boolean retry, int leaseSeconds) {
        return sql.list(
                """
                with head as materialized (
                    select request_id, turn_market, turn from berth_private.job j
                    where lane = ? and lease is null and lost_leases %s 0
                      and case when exists (select from berth_private.job where turn_market = j.turn_market and turn < j.turn)
                               then false
                               else not exists (select from berth_private.allocation
                                                where market = j.turn_market and version < j.turn
                                                  and state in ('queued', 'solving')) end
                    order by position limit 1 for update skip locked
                ), following as materialized (
                    select f.request_id, f.turn, f.lease is null and f.lost_leases = 0 as is_free
                    from head, lateral (
                        select * from berth_private.job where turn_market = head.turn_market and turn > head.turn
                        order by turn limit ? for update skip locked
                    ) as f
                ), taken as (
                    update berth_private.job j
                    set lease = nextval('berth_private.lease'), lease_until = now() + make_interval(secs => ?)
                    where request_id = any(array(
                        select request_id from head
                        union all
                        select request_id from following where turn < all(select turn from following where not is_free)))
                    returning j.*
                ), solving as (
                    update berth_private.allocation set state = 'solving' where request_id = (select request_id from head)
                )
                select request_id, market, lease, memory_needed, lost_leases, coalesce(instance_hash, '') as instance_hash,
                       '' as reader_warnings, '' as options
                from taken, lateral (
                    select market, instance_hash from berth_private.allocation where request_id = taken.request_id limit 1
                ) as allocation
                order by turn
                """.formatted(retry ? ">" : "="),
                Jobs::job,
                lane.number,
                retry ? 0 : lane.jobsPerClaim() - 1,
                leaseSeconds);
    }

    /** Sends a whole market that has waited for the reruns before it on to the lane for its size. */
    public static void passOn(Sql sql, long lease, Lane lane) {
        sql.execute(
                "update berth_private.job set lane = ?, turn_market = null, turn = null where lease = ?",
                lane.number,
                lease);
        Jobs.release(sql, List.of(lease), lane, 0);
    }

    /** Whether a job of this market with a lower version is still in line. */
    public static boolean isAnyBefore(Sql sql, String market, int version) {
        return sql.first(
                        "select from berth_private.job where turn_market = ? and turn < ? limit 1",
                        row -> true,
                        market,
                        version)
                .isPresent();
    }
}
