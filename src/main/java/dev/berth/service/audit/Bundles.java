package dev.berth.service.audit;

import dev.berth.audit.Bundle;
import dev.berth.audit.CanonicalJson;
import dev.berth.audit.LogCheck;
import dev.berth.audit.Merkle;
import dev.berth.audit.RecordedResult;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.Placement;
import dev.berth.market.text.Text;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Placements;
import dev.berth.service.store.RerunRequests;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.Sql;
import dev.berth.service.store.StoredCertificates;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers an allocation's {@link Bundle}. Its placements are read a page at a time, while the bundle is written. */
public final class Bundles {
    private static final int ATTEMPTS = 50;
    private static final long MILLIS_BETWEEN_ATTEMPTS = 100;

    /** An allocation's newest entry got no checkpoint within a few seconds. */
    public static final class NotSignedYet extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotSignedYet(String requestId) {
            super("No checkpoint covers the newest entry of " + Text.quote(requestId) + " yet. Try again, and check"
                    + " that a replica with the role \"publish\" runs and has BERTH_AUDIT_KEY_FILE.");
        }
    }

    private record Stored(
            @Nullable String instanceHash,
            @Nullable String options,
            @Nullable RecordedResult result) {}

    private Bundles() {}

    /**
     * Empty if the id is unknown. No connection is held once this returns.
     *
     * @throws NotSignedYet if the newest entry stays without a checkpoint
     */
    public static Optional<Bundle> of(ServiceDatabase database, String requestId) throws InterruptedException {
        return onceSigned(() -> database.query(sql -> gather(sql, requestId, id -> Placements.all(database, id))));
    }

    /** The same on one connection, which must stay open until the bundle is written. */
    public static Optional<Bundle> of(Sql sql, String requestId) throws InterruptedException {
        return onceSigned(() -> gather(sql, requestId, id -> Placements.all(sql, id)));
    }

    private static Optional<Bundle> onceSigned(Supplier<Optional<Bundle>> gather) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                return gather.get();
            } catch (NotSignedYet notYet) {
                if (attempt == ATTEMPTS) {
                    throw notYet;
                }
                Thread.sleep(MILLIS_BETWEEN_ATTEMPTS);
            }
        }
    }

    private static Optional<Bundle> gather(Sql sql, String requestId, LongFunction<Iterable<Placement>> placements) {
        List<StoredLog.StoredLine> lines = StoredLog.lines(sql, requestId);
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        Long newest = lines.get(lines.size() - 1).position();
        LogCheck.Signed checkpoint = StoredLog.lastCheckpoint(sql)
                .filter(last -> newest != null && newest < last.size())
                .orElseThrow(() -> new NotSignedYet(requestId));
        Stored stored = stored(sql, requestId, placements);
        byte[] instance = stored.instanceHash() == null
                ? null
                : Instances.contents(sql, List.of(stored.instanceHash())).get(stored.instanceHash());
        Bundle.RerunPart rerun = RerunRequests.text(sql, requestId)
                .map(request -> rerunPart(sql, request))
                .orElse(null);
        String certificate = StoredCertificates.text(sql, requestId).orElse(null);
        // Every change commits with an entry, so the same entries again mean that what was read belongs to them.
        if (!StoredLog.lines(sql, requestId).equals(lines)) {
            throw new NotSignedYet(requestId);
        }
        Merkle tree = StoredLog.tree(sql);
        List<Bundle.Included> entries = lines.stream()
                .map(line -> Bundle.Included.of(
                        Objects.requireNonNull(line.position()), line.text(), tree, checkpoint.size()))
                .toList();
        return Optional.of(new Bundle(
                requestId,
                checkpoint.signer(),
                checkpoint.note(),
                entries,
                stored.options(),
                stored.result(),
                instance,
                rerun,
                certificate));
    }

    private static Bundle.RerunPart rerunPart(Sql sql, String request) {
        String sent = RerunRequest.fromText(request).instanceRef();
        return new Bundle.RerunPart(
                request,
                sent == null ? null : Instances.contents(sql, List.of(sent)).get(sent));
    }

    private static Stored stored(Sql sql, String requestId, LongFunction<Iterable<Placement>> placements) {
        return sql.first(
                        """
                        select instance_hash, options, result_figures, result_names, result_id
                        from berth_private.allocation where request_id = ?
                        """,
                        row -> {
                            Long resultId = row.getObject(5, Long.class);
                            RecordedResult result = row.getString(3) == null
                                    ? null
                                    : RecordedResult.of(
                                            CanonicalJson.merge(row.getString(3), row.getString(4)),
                                            resultId == null ? null : placements.apply(resultId));
                            return new Stored(row.getString(1), row.getString(2), result);
                        },
                        requestId)
                .orElseGet(() -> new Stored(null, null, null));
    }
}
