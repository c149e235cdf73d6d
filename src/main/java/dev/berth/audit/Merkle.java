package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/** The Merkle tree of RFC 9162, section 2.1, read from its complete subtrees. {@link Proofs} checks what it proves. */
public final class Merkle {
    public static final int HASH_BYTES = 32;

    /** Where the hashes of complete subtrees are kept. */
    public interface Subtrees {
        /** The hash over the {@code 2^level} leaves that end with the one at {@code lastPosition}. */
        byte[] hash(int level, long lastPosition);
    }

    private final Subtrees subtrees;

    public Merkle(Subtrees subtrees) {
        this.subtrees = subtrees;
    }

    public static byte[] leafHash(String entry) {
        MessageDigest digest = Hashes.sha256();
        digest.update((byte) 0);
        return digest.digest(entry.getBytes(UTF_8));
    }

    static byte[] nodeHash(byte[] left, byte[] right) {
        MessageDigest digest = Hashes.sha256();
        digest.update((byte) 1);
        digest.update(left);
        return digest.digest(right);
    }

    /** What is needed to go on appending to the tree of this size. */
    public Frontier frontier(long size) {
        List<byte[]> hashes = new ArrayList<>();
        for (long start = 0; start < size; ) {
            long end = start + Long.highestOneBit(size - start);
            hashes.add(hash(start, end));
            start = end;
        }
        return new Frontier(size, hashes);
    }

    /** The hashes that lead from one leaf to the root of the tree of this size, lowest first. */
    public List<byte[]> inclusionProof(long position, long size) {
        List<byte[]> proof = new ArrayList<>();
        long start = 0;
        long end = size;
        while (end - start > 1) {
            long middle = middle(start, end);
            if (position < middle) {
                proof.add(0, hash(middle, end));
                end = middle;
            } else {
                proof.add(0, hash(start, middle));
                start = middle;
            }
        }
        return proof;
    }

    /** The hashes that show the tree of one size to be the start of the tree of a size no smaller. */
    public List<byte[]> consistencyProof(long oldSize, long size) {
        List<byte[]> proof = new ArrayList<>();
        long start = 0;
        long end = size;
        while (oldSize > 0 && oldSize < end) {
            long middle = middle(start, end);
            if (oldSize <= middle) {
                proof.add(0, hash(middle, end));
                end = middle;
            } else {
                proof.add(0, hash(start, middle));
                start = middle;
            }
        }
        if (start > 0) {
            proof.add(0, hash(start, end));
        }
        return proof;
    }

    private byte[] hash(long start, long end) {
        if (Long.bitCount(end - start) == 1) {
            return subtrees.hash(Long.numberOfTrailingZeros(end - start), end - 1);
        }
        long middle = middle(start, end);
        return nodeHash(hash(start, middle), hash(middle, end));
    }

    private static long middle(long start, long end) {
        return start + Long.highestOneBit(end - start - 1);
    }
}
