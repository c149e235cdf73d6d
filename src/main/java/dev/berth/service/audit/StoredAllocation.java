package dev.berth.service.audit;

import dev.berth.audit.CanonicalJson;
import dev.berth.audit.Entry;
import dev.berth.audit.Hashes;
import dev.berth.audit.History;
import dev.berth.audit.Refutation;
import dev.berth.audit.ResultClaims;
import dev.berth.market.text.Text;
import dev.berth.service.store.Sql;
import dev.berth.service.store.StoredCertificates;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An allocation's row as an audit reads it: without Hibernate, and trusting no column. */
record StoredAllocation(
        String requestId,
        String market,
        @Nullable Integer version,
        String state,
        boolean purged,
        @Nullable String options,
        @Nullable String decidedBy,
        @Nullable String reason,
        @Nullable String instanceHash,
        StoredInstance instance,
        ResultColumns result,
        RerunColumns rerun) {

    static final String QUERY = """
        select a.request_id, a.market, a.version, a.state, a.purged, a.options, a.decided_by, a.reason,
               a.instance_hash, length(i.content), substring(i.content for %d),
               a.result_hash, a.result_figures, a.result_names, a.result_id is not null,
               a.status, a.stability, a.optimal, a.size, a.blocking_pairs, a.method, a.seed,
                   a.request_hash, r.body, a.based_on, i.base_hash is not null,
                   case when a.full_result_id is not null then a.result_id end, c.content is not null
        from berth_private.allocation a
        left join berth_private.certificate c on c.request_id = a.request_id left join berth_private.instance i on i.hash = a.instance_hash
        left join berth_private.rerun_request r on r.request_id = a.request_id
            order by a.request_id
        """.formatted(StoredInstance.HEAD_BYTES);

    private static final Set<String> DECISIONS = Set.of("approved", "declined", "cancelled");

    /** An erasure's reason is not kept, and a pin's is part of its amendment. */
    private static final Set<String> WITH_REASONS_ELSEWHERE = Set.of("erased", "pinned");

    /** The result, and the columns that repeat its figures for the views. */
    record ResultColumns(
            @Nullable String hash,
            @Nullable String figures,
            @Nullable String names,
            boolean hasMatching,
            @Nullable String status,
            @Nullable String stability,
            @Nullable Boolean optimal,
            @Nullable Long size,
            @Nullable Long blockingPairs,
            @Nullable String method,
            @Nullable String seed,
            boolean hasCertificate) {}

    /**
     * What only a rerun has.
     *
     * @param resultOfChanges its result's id, if that is stored as changes to another
     */
    record RerunColumns(
            @Nullable String requestHash,
            @Nullable String request,
            @Nullable String basedOn,
            boolean instanceIsDifference,
            @Nullable Long resultOfChanges) {}

    static StoredAllocation read(ResultSet row) throws SQLException {
        return new StoredAllocation(
                row.getString(1),
                row.getString(2),
                row.getObject(3, Integer.class),
                row.getString(4),
                row.getBoolean(5),
                row.getString(6),
                row.getString(7),
                row.getString(8),
                row.getString(9),
                new StoredInstance(row.getInt(10), Objects.requireNonNullElse(row.getBytes(11), new byte[0])),
                new ResultColumns(
                        row.getString(12),
                        row.getString(13),
                        row.getString(14),
                        row.getBoolean(15),
                        row.getString(16),
                        row.getString(17),
                        row.getObject(18, Boolean.class),
                        row.getObject(19, Long.class),
                        row.getObject(20, Long.class),
                        row.getString(21),
                        row.getString(22),
                        row.getBoolean(28)),
                new RerunColumns(
                        row.getString(23),
                        row.getString(24),
                        row.getString(25),
                        row.getBoolean(26),
                        row.getObject(27, Long.class)));
    }

    /** Compares the columns with the entries, and with the figures that the result's hash covers. */
    void checkColumns(Sql sql, History history) {
        History.Step change = history.lastChange();
        boolean unfinished = state.equals("queued") || state.equals("solving");
        same("state", unfinished ? "received" : state, change.entry().type(), change);
        same("mark of a purge", purged, history.isPurged(), history.last());
        logged("market", market, Entry::market, history);
        logged("version", version, Entry::version, history);
        logged("options", options == null ? null : CanonicalJson.merge(options), Entry::options, history);
        logged("seed", result.seed, Entry::seed, history);
        logged("status", result.status, Entry::status, history);
        logged("stability", result.stability, Entry::stability, history);
        logged("method", result.method, Entry::method, history);
        logged("result's hash", result.hash, Entry::resultHash, history);
        logged("request's hash", rerun.requestHash, Entry::requestHash, history);
        logged("base", rerun.basedOn, Entry::basedOn, history);
        if (purged) {
            boolean remains = instanceHash != null
                    || reason != null
                    || result.hasMatching
                    || result.names != null
                    || result.hasCertificate
                    || rerun.request != null;
            same("erased data", remains, false, history.last());
            return;
        }
        logged("request", rerun.request == null ? null : Hashes.ofJson(rerun.request), Entry::requestHash, history);
        logged("instance's hash", instanceHash, Entry::instanceHash, history);
        logged(
                "reason",
                reason == null ? null : Hashes.ofText(reason),
                entry -> WITH_REASONS_ELSEWHERE.contains(entry.type()) ? null : entry.reasonHash(),
                history);
        logged(
                "decider",
                decidedBy,
                entry -> DECISIONS.contains(entry.type()) ? entry.actor().name() : null,
                history);
        History.Step solved = history.firstWith(Entry::resultHash).orElse(change);
        same("result", result.figures != null && result.names != null, result.hash != null, solved);
        ResultClaims figures = ResultClaims.parse(Objects.requireNonNullElse(result.figures, "{}"));
        same("matching", result.hasMatching, figures.size() != null, solved);
        same("size", result.size, figures.size(), solved);
        same("count of blocking pairs", result.blockingPairs, figures.blockingPairs(), solved);
        same("claim to be optimal", result.optimal, figures.optimal(), solved);
        String certificate =
                result.hasCertificate ? StoredCertificates.text(sql, requestId).orElse(null) : null;
        same("certificate", certificate == null ? null : Hashes.ofText(certificate), figures.certificateHash(), solved);
    }

    /** A failure that names the part of this allocation and the entry that it does not fit. */
    Refutation differs(String code, String part, History.Step step) {
        String entry = step.position() == null ? "its newest entry" : "entry " + step.position();
        return new Refutation(
                code,
                step.position(),
                "What is stored of " + Text.quote(requestId) + " differs from " + entry + " in its " + part + ".");
    }

    private void logged(
            String part, @Nullable Object stored, Function<Entry, @Nullable Object> field, History history) {
        if (!Objects.equals(stored, history.agreed(field))) {
            throw differs("allocation-changed", part, history.firstWith(field).orElse(history.last()));
        }
    }

    private void same(String part, @Nullable Object stored, @Nullable Object logged, History.Step step) {
        if (!Objects.equals(stored, logged)) {
            throw differs("allocation-changed", part, step);
        }
    }
}
