package dev.berth.market;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The lists of one side as submitted, end to end in one array. Entries that the other side does not return, and
 * repeated ones, are still there. The members of a tie stand in the order of their ids.
 */
public final class Lists {

    /** Up to this length, looking back through a list for a repeat is quicker than a hash set. */
    private static final int SHORT_LIST = 32;

    final int[] starts;
    final int[] entries;
    final BitSet tied;
    private final BitSet given;

    /** Whether any list names someone twice; null until that is first asked. Threads that race work out the same. */
    private @Nullable Boolean hasRepeats;

    public Lists(int[] starts, int[] entries, BitSet tied, BitSet given) {
        this.starts = starts;
        this.entries = entries;
        this.tied = tied;
        this.given = given;
    }

    /** For a side that has no owners. */
    public static Lists none() {
        return new Lists(new int[1], new int[0], new BitSet(), new BitSet());
    }

    /** Whether the owner submitted a list, if only an empty one. */
    public boolean isGiven(int owner) {
        return given.get(owner);
    }

    public int start(int owner) {
        return starts[owner];
    }

    /** One past the owner's last entry. */
    public int end(int owner) {
        return starts[owner + 1];
    }

    /** The agent or hospital that an entry names. */
    public int target(int entry) {
        return entries[entry];
    }

    public boolean isTiedWithPrevious(int entry) {
        return tied.get(entry);
    }

    /** Whether the entry is the first of a tie of several. */
    public boolean opensTie(int entry) {
        return !tied.get(entry) && tied.get(entry + 1);
    }

    /** Whether the entry is the last of a tie of several. */
    public boolean closesTie(int entry) {
        return tied.get(entry) && !tied.get(entry + 1);
    }

    /** Takes an entry's target and its position, which counts from 1 and is shared by the members of a tie. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int target, int position);
    }

    public void forEachPosition(int owner, Visitor visitor) {
        int position = 0;
        for (int entry = start(owner); entry < end(owner); entry++) {
            position += tied.get(entry) ? 0 : 1;
            visitor.visit(entries[entry], position);
        }
    }

    /** The agents or hospitals that the owner lists, each where it first stands. */
    public int[] distinctTargets(int owner) {
        int[] targets = Arrays.copyOfRange(entries, start(owner), end(owner));
        return hasRepeats() ? withoutRepeats(targets) : targets;
    }

    /** Whether any list names an agent or a hospital twice. */
    public boolean hasRepeats() {
        Boolean known = hasRepeats;
        if (known == null) {
            known = findRepeat();
            hasRepeats = known;
        }
        return known;
    }

    /** The same for each of several owners. */
    public int[][] distinctTargets(int[] owners) {
        return Arrays.stream(owners).mapToObj(this::distinctTargets).toArray(int[][]::new);
    }

    public boolean hasTies() {
        return !tied.isEmpty();
    }

    /** The count of entries in all lists. */
    public int entryCount() {
        return entries.length;
    }

    private boolean findRepeat() {
        int highest = -1;
        for (int target : entries) {
            highest = Math.max(highest, target);
        }
        // For each target, one past the last entry so far that names it.
        int[] pastLastMention = new int[highest + 1];
        for (int owner = 0; owner + 1 < starts.length; owner++) {
            for (int entry = starts[owner]; entry < starts[owner + 1]; entry++) {
                if (pastLastMention[entries[entry]] > starts[owner]) {
                    return true;
                }
                pastLastMention[entries[entry]] = entry + 1;
            }
        }
        return false;
    }

    private static int[] withoutRepeats(int[] targets) {
        if (targets.length > SHORT_LIST) {
            return Arrays.stream(targets).distinct().toArray();
        }
        int kept = 0;
        for (int target : targets) {
            int earlier = 0;
            while (earlier < kept && targets[earlier] != target) {
                earlier++;
            }
            if (earlier == kept) {
                targets[kept++] = target;
            }
        }
        return Arrays.copyOf(targets, kept);
    }
}
