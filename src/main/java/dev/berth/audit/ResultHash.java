package dev.berth.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Matching;
import dev.berth.market.MatchingView;
import dev.berth.market.Members;
import dev.berth.market.Placement;
import java.nio.ByteBuffer;
import java.security.MessageDigest;

/**
 * The hash of a result, over lines that each end with a line feed. The first is the result without its two long arrays,
 * as {@link CanonicalJson}. Then each agent has one, with its id, size, hospital and choice between tabs; an unplaced
 * agent has an empty hospital and choice 0. If its assignment has more fields, a tab and those fields follow, as one
 * canonical object.
 */
public final class ResultHash {
    private static final byte TAB = '\t';
    private static final String STAYS = "{\"stays\":true}";
    private static final byte[] STAYS_BYTES = STAYS.getBytes(UTF_8);

    /** Room for all of a line but its two ids. */
    private static final int MOST_OTHER_BYTES = 64;

    private final MessageDigest digest = Hashes.sha256();

    /** Takes the result's fields, in any number of JSON objects. */
    public ResultHash(String... objects) {
        digest.update((CanonicalJson.merge(objects) + "\n").getBytes(UTF_8));
    }

    /** Whether no other rows can make the same line, which is so for every valid id. */
    public static boolean isOneLine(Placement placement) {
        return isOneCell(placement.agent()) && (placement.hospital() == null || isOneCell(placement.hospital()));
    }

    /** Adds each agent of a matching, as {@link #add} would, but without a string for each. */
    public void addAll(MatchingView matching) {
        Members members = matching.members();
        byte[] agentId = members.agents().newBuffer();
        byte[] hospitalId = members.hospitals().newBuffer();
        ByteBuffer line = ByteBuffer.allocate(agentId.length + hospitalId.length + MOST_OTHER_BYTES);
        for (int agent = 0; agent < members.agentCount(); agent++) {
            line.clear().put(agentId, 0, members.agents().copyUtf8(agent, agentId));
            putNumber(members.size(agent), line.put(TAB));
            line.put(TAB);
            if (matching.hospitalOf(agent) != Matching.UNPLACED) {
                line.put(hospitalId, 0, members.hospitals().copyUtf8(matching.hospitalOf(agent), hospitalId));
            }
            putNumber(matching.choiceOf(agent), line.put(TAB));
            if (matching.stays(agent)) {
                line.put(TAB).put(STAYS_BYTES);
            }
            digest.update(line.put((byte) '\n').flip());
        }
    }

    public void add(Placement placement) {
        add(placement, placement.stays() ? STAYS : "");
    }

    void add(Placement placement, String addedFields) {
        String hospital = placement.hospital() == null ? "" : placement.hospital();
        String line = placement.agent() + "\t" + placement.size() + "\t" + hospital + "\t" + placement.choice()
                + (addedFields.isEmpty() ? "" : "\t" + addedFields) + "\n";
        digest.update(line.getBytes(UTF_8));
    }

    public String finish() {
        return Hashes.finish(digest);
    }

    private static void putNumber(int number, ByteBuffer line) {
        if (number >= 10) {
            putNumber(number / 10, line);
        }
        line.put((byte) ('0' + number % 10));
    }

    private static boolean isOneCell(String id) {
        return !id.isEmpty() && id.indexOf('\t') < 0 && id.indexOf('\n') < 0;
    }
}
