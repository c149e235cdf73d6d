package dev.berth.audit;

import static dev.berth.audit.Merkle.nodeHash;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks Merkle proofs, as in RFC 9162, sections 2.1.3.2 and 2.1.4.2. */
public final class Proofs {
    private Proofs() {}

    static boolean provesInclusion(List<byte[]> proof, byte[] leafHash, long position, long size, byte[] root) {
        if (position < 0 || position >= size) {
            return false;
        }
        Climb climb = new Climb(position, size - 1);
        byte[] hash = leafHash;
        for (byte[] sibling : proof) {
            if (climb.isAtRoot() || sibling.length != Merkle.HASH_BYTES) {
                return false;
            }
            hash = climb.stepFromRight() ? nodeHash(sibling, hash) : nodeHash(hash, sibling);
        }
        return climb.isAtRoot() && Arrays.equals(hash, root);
    }

    /** Whether the old tree is the start of the new one. */
    public static boolean provesGrowth(List<byte[]> proof, long oldSize, byte[] oldRoot, long size, byte[] root) {
        if (oldSize == 0 || oldSize == size) {
            return proof.isEmpty() && Arrays.equals(oldRoot, oldSize == size ? root : new Frontier().root());
        }
        if (oldSize > size || proof.isEmpty()) {
            return false;
        }
        List<byte[]> path = new ArrayList<>(proof);
        if (Long.bitCount(oldSize) == 1) {
            path.add(0, oldRoot);
        }
        int level = Long.numberOfTrailingZeros(oldSize);
        Climb climb = new Climb((oldSize - 1) >> level, (size - 1) >> level);
        byte[] oldHash = path.get(0);
        byte[] hash = oldHash;
        for (byte[] sibling : path.subList(1, path.size())) {
            if (climb.isAtRoot()) {
                return false;
            }
            if (climb.stepFromRight()) {
                oldHash = nodeHash(sibling, oldHash);
                hash = nodeHash(sibling, hash);
            } else {
                hash = nodeHash(hash, sibling);
            }
        }
        return climb.isAtRoot() && Arrays.equals(oldHash, oldRoot) && Arrays.equals(hash, root);
    }

    /** A walk up the tree: the index of a node in its level, and of that level's last node. */
    private static final class Climb {
        private long index;
        private long last;

        Climb(long index, long last) {
            this.index = index;
            this.last = last;
        }

        boolean isAtRoot() {
            return last == 0;
        }

        /** Goes up past the next sibling, and says whether that was on the left. */
        boolean stepFromRight() {
            while (index == last && index % 2 == 0) {
                index >>= 1;
                last >>= 1;
            }
            boolean fromRight = index % 2 == 1;
            index >>= 1;
            last >>= 1;
            return fromRight;
        }
    }
}
