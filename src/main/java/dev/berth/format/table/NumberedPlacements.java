package dev.berth.format.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.berth.format.grid.CellText;
import dev.berth.market.Matching;
import dev.berth.market.MatchingView;
import dev.berth.market.Members;
import dev.berth.market.Ties;
import dev.berth.market.ids.Ids;
import dev.berth.market.text.NaturalOrder;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes the CSV of {@link PlacementRows} straight from the bytes of the ids, where no cell can need quotes or a guard:
 * the agents are numbered, as in s17, the hospitals' ids and the seed are codes, and there is no further column. That
 * saves a large market a sixth of its time.
 */
public final class NumberedPlacements {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Two ids, a seed, two numbers and their separators. */
    private static final int LONGEST_ROW = 3 * Ids.LONGEST + 32;

    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final MatchingView matching;
    private final Members members;
    private final byte[] seed;
    private int used;

    public NumberedPlacements(MatchingView matching, String seed) {
        this.matching = matching;
        this.members = matching.members();
        this.seed = seed.getBytes(US_ASCII);
    }

    public static boolean suit(Members members, PlacementRows.RunColumns run) {
        boolean suit = !run.withRules()
                && run.ties() == Ties.LOTTERY
                && members.profiles().agentFields().isEmpty()
                && members.profiles().hospitalFields().isEmpty()
                && run.seed().length() <= Ids.LONGEST
                && CellText.isCode(run.seed())
                && members.agents().areNumbered();
        for (int hospital = 0; suit && hospital < members.hospitals().count(); hospital++) {
            suit = CellText.isCode(members.hospitals().id(hospital));
        }
        return suit;
    }

    /** Leaves the stream open. */
    public void writeCsv(OutputStream out) throws IOException {
        out.write((String.join(",", PlacementRows.HEADER) + "\n").getBytes(US_ASCII));
        int[] order = members.agentCount() <= NaturalOrder.MOST_SORTED
                ? members.agents().shortestFirst()
                : null;
        for (int row = 0; row < members.agentCount(); row++) {
            if (used > BUFFER_BYTES - LONGEST_ROW) {
                out.write(buffer, 0, used);
                used = 0;
            }
            putRow(order == null ? row : order[row]);
        }
        out.write(buffer, 0, used);
    }

    private void putRow(int agent) {
        int hospital = matching.hospitalOf(agent);
        used = members.agents().copyKey(agent, buffer, used);
        buffer[used++] = ',';
        if (hospital == Matching.UNPLACED) {
            buffer[used++] = ',';
        } else {
            used = members.hospitals().copyKey(hospital, buffer, used);
            buffer[used++] = ',';
            putNumber(matching.choiceOf(agent));
        }
        buffer[used++] = ',';
        putNumber(members.size(agent));
        buffer[used++] = ',';
        for (byte sign : seed) {
            buffer[used++] = sign;
        }
        buffer[used++] = '\n';
    }

    private void putNumber(int number) {
        if (number >= 10) {
            putNumber(number / 10);
        }
        buffer[used++] = (byte) ('0' + number % 10);
    }
}
