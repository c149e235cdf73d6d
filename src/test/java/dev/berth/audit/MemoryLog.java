package dev.berth.audit;

import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** An audit log in memory. */
public final class MemoryLog {
    final Frontier frontier = new Frontier();
    final List<LogCheck.Leaf> leaves = new ArrayList<>();
    final Merkle tree = new Merkle(this::subtree);

    public static SigningKey newKey() {
        try {
            byte[] key = KeyPairGenerator.getInstance("Ed25519")
                    .generateKeyPair()
                    .getPrivate()
                    .getEncoded();
            return SigningKey.ofPem("berth", pem("PRIVATE KEY", key), "key.pem");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String pem(String label, byte[] content) {
        return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                .formatted(label, Base64.getMimeEncoder().encodeToString(content));
    }

    void append(String entry) {
        byte[] hash = Merkle.leafHash(entry);
        leaves.add(new LogCheck.Leaf(leaves.size(), entry, hash, frontier.append(hash)));
    }

    private byte[] subtree(int level, long lastPosition) {
        LogCheck.Leaf leaf = leaves.get((int) lastPosition);
        return level == 0 ? leaf.hash() : Arrays.copyOfRange(leaf.subtrees(), 32 * (level - 1), 32 * level);
    }
}
