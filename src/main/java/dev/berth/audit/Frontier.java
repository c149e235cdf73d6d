package dev.berth.audit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The right edge of a growing Merkle tree: one hash for each bit of its size, which is all that appending needs. */
public final class Frontier {
    private final List<byte[]> hashes;
    private long size;

    public Frontier() {
        this(0, List.of());
    }

    Frontier(long size, List<byte[]> hashes) {
        this.size = size;
        this.hashes = new ArrayList<>(hashes);
    }

    /** Adds a leaf. Returns the hashes of the complete subtrees of 2, 4, 8... leaves that it ends, end to end. */
    public byte[] append(byte[] leafHash) {
        ByteBuffer completed = ByteBuffer.allocate(Long.numberOfTrailingZeros(++size) * Merkle.HASH_BYTES);
        byte[] hash = leafHash;
        while (completed.hasRemaining()) {
            hash = Merkle.nodeHash(hashes.remove(hashes.size() - 1), hash);
            completed.put(hash);
        }
        hashes.add(hash);
        return completed.array();
    }

    public long size() {
        return size;
    }

    public byte[] root() {
        if (hashes.isEmpty()) {
            return Hashes.sha256().digest();
        }
        byte[] root = hashes.get(hashes.size() - 1);
        for (int index = hashes.size() - 2; index >= 0; index--) {
            root = Merkle.nodeHash(hashes.get(index), root);
        }
        return root;
    }
}
