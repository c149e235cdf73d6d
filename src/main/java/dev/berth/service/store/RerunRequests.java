package dev.berth.service.store;

import dev.berth.format.request.RerunRequest;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each rerun asked for. It is kept for as long as its market's other data, for auditors and to run it again. */
public final class RerunRequests {
    /**
     * A rerun to be stored.
     *
     * @param body the text of its {@link RerunRequest}
     * @param origin its Kafka record, if it came in one
     */
    public record NewRerun(
            String requestId,
            String body,
            @Nullable String sentHash,
            @Nullable String origin) {}

    /** A rerun that a worker is about to run. */
    public record Queued(
            int version,
            boolean needsApproval,
            String readerWarnings,
            String body,
            @Nullable String sentHash) {}

    private RerunRequests() {}

    public static void save(Sql sql, List<NewRerun> reruns) {
        sql.execute(
                "insert into berth_private.rerun_request select * from unnest(?::text[], ?::text[], ?::text[], ?::text[])",
                Sql.column(reruns, NewRerun::requestId),
                Sql.column(reruns, NewRerun::body),
                Sql.column(reruns, NewRerun::sentHash),
                Sql.column(reruns, NewRerun::origin));
    }

    /** Empty if the allocation is no rerun, or was purged. */
    public static Optional<RerunRequest> of(Sql sql, String requestId) {
        return text(sql, requestId).map(RerunRequest::fromText);
    }

    /** The same as it is stored. */
    public static Optional<String> text(Sql sql, String requestId) {
        return sql.first(
                "select body from berth_private.rerun_request where request_id = ?",
                row -> row.getString(1),
                requestId);
    }

    /** The hash of what each of these allocations asked for, by id, if it is a rerun. */
    public static Map<String, String> hashes(Sql sql, Collection<String> requestIds) {
        return sql
                .list(
                        "select request_id, request_hash from berth_private.allocation where request_id = any(?) and request_hash is not null",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        (Object) requestIds.toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Those of these allocations that are reruns, by id. */
    public static Map<String, Queued> queued(Sql sql, Collection<String> requestIds) {
        return sql
                .list(
                        """
                select request_id, version, needs_approval, coalesce(reader_warnings, '[]'), body, sent_hash
                from berth_private.rerun_request r, lateral (
                    select version, needs_approval, reader_warnings from berth_private.allocation
                    where request_id = r.request_id limit 1
                ) as allocation
                where request_id = any(?)
                """,
                        row -> Map.entry(
                                row.getString(1),
                                new Queued(
                                        row.getInt(2),
                                        row.getBoolean(3),
                                        row.getString(4),
                                        row.getString(5),
                                        row.getString(6))),
                        (Object) requestIds.toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /**
     * A rejection frees the request's id. If Kafka then delivered its record again, that would pass for a new request
     * and might apply out of its order. So the record is noted as refused.
     */
    public static void refuseRecord(Sql sql, String requestId) {
        sql.execute("""
                insert into berth_private.refusal (origin)
                select origin from berth_private.rerun_request where request_id = ? and origin is not null
                on conflict do nothing
                """, requestId);
    }

    /** Returns the hashes of the whole instances that these reruns had sent. */
    public static List<String> delete(Sql sql, Collection<String> requestIds) {
        return sql.list("""
                with deleted as (delete from berth_private.rerun_request where request_id = any(?) returning sent_hash)
                select sent_hash from deleted where sent_hash is not null
                """, row -> row.getString(1), (Object) requestIds.toArray(String[]::new));
    }
}
