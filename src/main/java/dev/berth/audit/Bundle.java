package dev.berth.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything needed to check one allocation offline. Nothing in it is trusted until {@link Replay} has checked it.
 *
 * @param key the text of the {@link VerifierKey} that signed the checkpoint
 * @param checkpoint a note that covers all the entries
 * @param options a JSON object; null if the request was rejected
 * @param result null if there is none, or it was purged
 * @param instance gzipped JSON; null if the request was rejected, or it was purged
 * @param rerun null unless the request builds on another version, and is not purged
 * @param certificate a JSON object; null unless the result names one
 */
public record Bundle(
        String requestId,
        String key,
        String checkpoint,
        List<Included> entries,
        @Nullable String options,
        @Nullable RecordedResult result,
        byte @Nullable [] instance,
        @Nullable RerunPart rerun,
        @Nullable String certificate) {

    /**
     * What a rerun asked for. The bundle's instance is what that came to, with the published places filled in.
     *
     * @param request a JSON object with the options, and the amendment or the hash of the instance that was sent
     * @param sentInstance that instance as gzipped JSON; null for an amendment
     */
    public record RerunPart(String request, byte @Nullable [] sentInstance) {}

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
}
