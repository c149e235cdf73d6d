package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Placement;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hashes that audit entries hold in place of data: SHA-256, in lower-case hexadecimal. */
public final class Hashes {
    private Hashes() {}

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    public static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String ofText(String text) {
        MessageDigest digest = sha256();
        digest.update(text.getBytes(UTF_8));
        return finish(digest);
    }

    /**
     * Hashes lines, each ended by a line feed: the result's figures, the part that names agents, then for each agent
     * its id, size, hospital and choice between tabs. An unplaced agent has an empty hospital and choice 0.
     */
    public static String ofResult(String figures, String names, Iterable<Placement> placements) {
        MessageDigest digest = sha256();
        digest.update((figures + "\n" + names + "\n").getBytes(UTF_8));
        for (Placement placement : placements) {
            String hospital = placement.hospital() == null ? "" : placement.hospital();
            String line = placement.agent() + "\t" + placement.size() + "\t" + hospital + "\t" + placement.choice();
            digest.update((line + "\n").getBytes(UTF_8));
        }
        return finish(digest);
    }
}
