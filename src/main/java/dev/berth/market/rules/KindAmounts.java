package dev.berth.market.rules;

import dev.berth.market.ids.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** The needs of all agents, or the seats of all hospitals, end to end. An owner's entries are in the order of kinds. */
public final class KindAmounts {
    /** Stands for an entry that does not exist. */
    public static final int NONE = -1;

    private final int[] starts;
    private final int[] kinds;
    private final int[] amounts;
    private final BitSet given;

    public KindAmounts(int[] starts, int[] kinds, int[] amounts, BitSet given) {
        this.starts = starts;
        this.kinds = kinds;
        this.amounts = amounts;
        this.given = given;
    }

    /** For a side on which nobody counts by kind. */
    public static KindAmounts none() {
        return new KindAmounts(new int[0], new int[0], new int[0], new BitSet());
    }

    /** Whether the owner states its amounts by kind, if only as an empty set. */
    public boolean isGiven(int owner) {
        return given.get(owner);
    }

    public boolean isAnyGiven() {
        return !given.isEmpty();
    }

    public int start(int owner) {
        return kinds.length == 0 ? 0 : starts[owner];
    }

    /** One past the owner's last entry. */
    public int end(int owner) {
        return kinds.length == 0 ? 0 : starts[owner + 1];
    }

    public int kind(int entry) {
        return kinds[entry];
    }

    /** The amount of an entry, which may be 0. */
    public int amount(int entry) {
        return amounts[entry];
    }

    /** The owner's entry for a kind, or {@link #NONE}. */
    public int find(int owner, int kind) {
        return Math.max(NONE, Arrays.binarySearch(kinds, start(owner), end(owner), kind));
    }

    /** The same with more in one entry. */
    public KindAmounts plus(int entry, int more) {
        int[] raised = amounts.clone();
        raised[entry] += more;
        return new KindAmounts(starts, kinds, raised, given);
    }

    /** The amounts of these owners alone, who are numbered from 0 again. */
    public KindAmounts ofOwners(int[] owners) {
        if (!isAnyGiven()) {
            return this;
        }
        int[] keptStarts = new int[owners.length + 1];
        IntList keptKinds = new IntList();
        IntList keptAmounts = new IntList();
        BitSet keptGiven = new BitSet();
        for (int at = 0; at < owners.length; at++) {
            for (int entry = start(owners[at]); entry < end(owners[at]); entry++) {
                keptKinds.add(kinds[entry]);
                keptAmounts.add(amounts[entry]);
            }
            keptStarts[at + 1] = keptKinds.size();
            keptGiven.set(at, isGiven(owners[at]));
        }
        return new KindAmounts(keptStarts, keptKinds.toArray(), keptAmounts.toArray(), keptGiven);
    }

    public int entryCount() {
        return kinds.length;
    }
}
