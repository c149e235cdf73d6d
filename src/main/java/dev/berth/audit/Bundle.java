package dev.berth.audit;

import dev.berth.market.Assignment;
import dev.berth.market.Placement;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Everything needed to check one allocation offline. Nothing in it is trusted until {@link Replay} has checked it.
 *
 * @param key the text of the {@link VerifierKey} that signed the checkpoint
 * @param checkpoint a note that covers all the entries
 * @param options a JSON object; null if the request was rejected
 * @param result null if there is none, or it was purged
 * @param instance gzipped JSON; null if the request was rejected, or it was purged
 */
public record Bundle(
        String requestId,
        String key,
        String checkpoint,
        List<Included> entries,
        @Nullable String options,
        @Nullable Outcome result,
        byte @Nullable [] instance) {

    /**
     * An entry with the proof that it is in the log.
     *
     * @param entry exactly the text that was hashed
     * @param proof hashes in base64, lowest first
     */
    public record Included(long position, String entry, List<String> proof) {
        public static Included of(long position, String entry, Merkle tree, long size) {
            return new Included(
                    position,
                    entry,
                    tree.inclusionProof(position, size).stream()
                            .map(Base64Text::of)
                            .toList());
        }

        boolean isCoveredBy(Checkpoint checkpoint) {
            List<byte[]> hashes = proof.stream().map(Base64Text::bytes).toList();
            return Proofs.provesInclusion(
                    hashes, Merkle.leafHash(entry), position, checkpoint.size(), checkpoint.rootHash());
        }
    }

    /**
     * A recorded result.
     *
     * @param fields a JSON object with all of the result but its two long arrays, which are null without a matching
     */
    public record Outcome(
            String fields,
            @Nullable Iterable<Assignment> assignments,
            @Nullable Iterable<String> unmatched) {
        /** Goes through the placements once for each array, and holds none of them. */
        public static Outcome of(String fields, @Nullable Iterable<Placement> placements) {
            if (placements == null) {
                return new Outcome(fields, null, null);
            }
            return new Outcome(
                    fields,
                    () -> stream(placements)
                            .filter(row -> row.hospital() != null)
                            .map(row ->
                                    new Assignment(row.agent(), Objects.requireNonNull(row.hospital()), row.choice()))
                            .iterator(),
                    () -> stream(placements)
                            .filter(row -> row.hospital() == null)
                            .map(Placement::agent)
                            .iterator());
        }

        private static Stream<Placement> stream(Iterable<Placement> placements) {
            return StreamSupport.stream(placements.spliterator(), false);
        }
    }
}
