package dev.berth.verify;

import dev.berth.market.Draw;
import dev.berth.market.Matching;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.LimitId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Any market in one form, for certificates. An applicant is a family or an agent in none. It gets exactly one of its
 * options, and the last of those is to stay as it is. An option holds some slots of the {@link SlotTable}, and has an
 * <b>entry</b> for each. Applicants are numbered in the order of their first members' ids, and options from the first
 * applicant's best to the last one's worst. Immutable.
 */
public final class OptionTable {
    private final Draw draw;
    private final SlotTable slots;
    private final int[] firstMembers;
    private final int[] firstOptions;
    private final int[] applicants;
    private final int[] ranks;
    private final int[][] hospitals;
    private final int[] firstEntries;
    private final int[] entries;
    private final int[] amountsFrom;
    private final int[] jointAmounts;
    private final int[] bestOptions;

    /** The arrays of the options, by number. An option's entries are its slots in rising order. */
    record OptionRows(int[] ranks, int[][] hospitals, int[] firstEntries, int[] entries) {}

    OptionTable(Draw draw, SlotTable slots, int[] firstMembers, int[] firstOptions, OptionRows rows) {
        this.draw = draw;
        this.slots = slots;
        this.firstMembers = firstMembers;
        this.firstOptions = firstOptions;
        ranks = rows.ranks;
        hospitals = rows.hospitals;
        firstEntries = rows.firstEntries;
        entries = rows.entries;
        applicants = new int[ranks.length];
        for (int applicant = 0; applicant < firstMembers.length; applicant++) {
            for (int option = firstOption(applicant); option < endOption(applicant); option++) {
                applicants[option] = applicant;
            }
        }
        amountsFrom = new int[entries.length];
        jointAmounts = new int[entries.length];
        bestOptions = new int[slots.slotCount()];
        for (int option = ranks.length - 1; option >= 0; option--) {
            addUpAmounts(firstEntry(option), endEntry(option));
            for (int entry = firstEntry(option); entry < endEntry(option); entry++) {
                bestOptions[entries[entry]] = option;
            }
        }
    }

    public static OptionTable of(Draw draw) {
        return draw.instance().hasRules() ? OptionTables.withRules(draw) : OptionTables.ofPairs(draw);
    }

    public Draw draw() {
        return draw;
    }

    public SlotTable slots() {
        return slots;
    }

    public int applicantCount() {
        return firstMembers.length;
    }

    public int optionCount() {
        return ranks.length;
    }

    public int firstOption(int applicant) {
        return firstOptions[applicant];
    }

    /** One past the applicant's last option. */
    public int endOption(int applicant) {
        return firstOptions[applicant + 1];
    }

    /** The applicant's options, best first. */
    public IntStream options(int applicant) {
        return IntStream.range(firstOption(applicant), endOption(applicant));
    }

    public int applicant(int option) {
        return applicants[option];
    }

    /** Lower for an option that its applicant prefers, and equal for a tie that is kept. */
    public int rank(int option) {
        return ranks[option];
    }

    public int firstEntry(int option) {
        return firstEntries[option];
    }

    /** One past the option's last entry. */
    public int endEntry(int option) {
        return firstEntries[option + 1];
    }

    public int slot(int entry) {
        return entries[entry];
    }

    /** What the option draws on this entry's limit, by this slot and its later ones. */
    public int amountFrom(int entry) {
        return amountsFrom[entry];
    }

    /** For the option's last slot on a limit, all that it draws there. For its other slots, 0. */
    public int jointAmount(int entry) {
        return jointAmounts[entry];
    }

    /** The first option that holds the slot. */
    public int bestOption(int slot) {
        return bestOptions[slot];
    }

    /** The applicant's agents. The array must not be changed. */
    public int[] members(int applicant) {
        Families families = draw.instance().rules().families();
        int family = families.of(firstMembers[applicant]);
        return family == Families.NONE
                ? new int[] {firstMembers[applicant]}
                : families.get(family).members();
    }

    /** Where each member would be, or {@link Matching#UNPLACED}. The array must not be changed. */
    public int[] hospitals(int option) {
        return hospitals[option];
    }

    /** The sum of the sizes of the members that the option leaves without a place. */
    public long unplacedSeats(int option) {
        long seats = 0;
        for (int member = 0; member < hospitals[option].length; member++) {
            if (hospitals[option][member] == Matching.UNPLACED) {
                seats += draw.instance().size(members(applicants[option])[member]);
            }
        }
        return seats;
    }

    /** The names of those of these limits that have a slot. */
    public List<LimitId> limitIds(int... limits) {
        LimitTable names = draw.instance().hasRules() ? new LimitTable(draw, false) : null;
        return Arrays.stream(limits)
                .filter(limit -> slots.firstSlot(limit) < slots.endSlot(limit))
                .mapToObj(limit -> names == null
                        ? LimitId.capacity(draw.instance().hospitals().id(limit))
                        : names.id(limit))
                .toList();
    }

    /** A sum is cut off at the largest int, which is more than any capacity. */
    private void addUpAmounts(int first, int end) {
        for (int last = end - 1, entry = last; entry >= first; entry--) {
            if (entry < last && slots.limit(entries[entry]) != slots.limit(entries[last])) {
                last = entry;
            }
            jointAmounts[last] =
                    (int) Math.min(Integer.MAX_VALUE, (long) jointAmounts[last] + slots.amount(entries[entry]));
            amountsFrom[entry] = jointAmounts[last];
        }
    }
}
