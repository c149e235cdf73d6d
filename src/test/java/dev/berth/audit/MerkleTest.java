package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Judges the tree by the recursive definitions of RFC 9162, written out here. */
class MerkleTest {
    private final MemoryLog log = new MemoryLog();
    private final Map<List<Integer>, byte[]> naiveHashes = new HashMap<>();

    @Test
    void emptyTreeAndEmptyLeafHaveTheirPublishedHashes() {
        assertThat(HexFormat.of().formatHex(new Frontier().root())).startsWith("e3b0c44298fc1c14");
        assertThat(HexFormat.of().formatHex(Merkle.leafHash(""))).startsWith("6e340b9cffb37a98");
    }

    @Test
    void rootsAndProofsOfEverySizeAreThoseOfTheNaiveTree() {
        for (int size = 1; size <= 260; size++) {
            log.append("entry " + (size - 1));
            byte[] root = hash(0, size);
            assertArrayEquals(root, log.frontier.root());
            assertArrayEquals(root, log.tree.frontier(size).root());
            for (int position = 0; position < size; position++) {
                List<byte[]> inclusion = log.tree.inclusionProof(position, size);
                assertArrayEquals(path(position, 0, size).toArray(), inclusion.toArray());
                assertTrue(Proofs.provesInclusion(inclusion, hash(position, position + 1), position, size, root));
                int old = position + 1;
                List<byte[]> growth = log.tree.consistencyProof(old, size);
                assertArrayEquals(subproof(old, 0, size, true).toArray(), growth.toArray());
                assertTrue(Proofs.provesGrowth(growth, old, hash(0, old), size, root));
            }
        }
    }

    @Test
    void damagedProofsFail() {
        for (int size = 1; size <= 33; size++) {
            log.append("entry " + (size - 1));
            byte[] root = hash(0, size);
            for (int position = 0; position < size; position++) {
                byte[] leaf = hash(position, position + 1);
                List<byte[]> inclusion = path(position, 0, size);
                for (List<byte[]> proof : damaged(inclusion)) {
                    assertFalse(Proofs.provesInclusion(proof, leaf, position, size, root));
                }
                for (int other = -1; other <= 2 * size; other++) {
                    assertFalse(other != position && Proofs.provesInclusion(inclusion, leaf, other, size, root));
                }
                int old = position + 1;
                List<byte[]> growth = subproof(old, 0, size, true);
                for (List<byte[]> proof : damaged(growth)) {
                    assertFalse(Proofs.provesGrowth(proof, old, hash(0, old), size, root));
                }
                assertFalse(Proofs.provesGrowth(growth, old, new byte[32], size, root));
                assertFalse(Proofs.provesGrowth(growth, old, hash(0, old), size, new byte[32]));
                assertFalse(old < size && Proofs.provesGrowth(growth, size, root, old, hash(0, old)));
            }
        }
    }

    private static List<List<byte[]>> damaged(List<byte[]> proof) {
        List<List<byte[]>> damaged = new ArrayList<>();
        damaged.add(with(proof, new byte[32]));
        for (int index = 0; index < proof.size(); index++) {
            damaged.add(proof.subList(0, index));
            List<byte[]> changed = new ArrayList<>(proof);
            changed.set(index, new byte[32]);
            damaged.add(changed);
        }
        return damaged;
    }

    private byte[] hash(int start, int end) {
        byte[] known = naiveHashes.get(List.of(start, end));
        if (known == null) {
            MessageDigest digest = Hashes.sha256();
            if (end - start == 1) {
                digest.update(("\0entry " + start).getBytes(UTF_8));
            } else {
                digest.update((byte) 1);
                digest.update(hash(start, split(start, end)));
                digest.update(hash(split(start, end), end));
            }
            known = digest.digest();
            naiveHashes.put(List.of(start, end), known);
        }
        return known;
    }

    private List<byte[]> path(int position, int start, int end) {
        if (end - start == 1) {
            return List.of();
        }
        int split = split(start, end);
        return position < split
                ? with(path(position, start, split), hash(split, end))
                : with(path(position, split, end), hash(start, split));
    }

    private List<byte[]> subproof(int old, int start, int end, boolean whole) {
        if (old == end) {
            return whole ? List.of() : List.of(hash(start, end));
        }
        int split = split(start, end);
        return old <= split
                ? with(subproof(old, start, split, whole), hash(split, end))
                : with(subproof(old, split, end, false), hash(start, split));
    }

    private static int split(int start, int end) {
        int left = 1;
        while (2 * left < end - start) {
            left *= 2;
        }
        return start + left;
    }

    private static List<byte[]> with(List<byte[]> hashes, byte[] last) {
        List<byte[]> all = new ArrayList<>(hashes);
        all.add(last);
        return all;
    }
}
