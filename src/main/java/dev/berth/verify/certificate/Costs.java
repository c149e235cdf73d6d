package dev.berth.verify.certificate;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Assignment;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Turns each claim into one form: every matching with the stability costs at least a <b>target</b>. The cost is the seats
 * left unplaced, or the count of blocking options. For "none exists" every matching costs 0, and the target is 1.
 */
public final class Costs {
    private static final BitSet NO_CUT = new BitSet();

    private Costs() {}

    public static long target(Assertion claim, Instance instance) {
        return switch (claim.kind()) {
            case NONE_EXISTS -> 1;
            case NONE_LARGER ->
                Arrays.stream(instance.members().sizes()).asLongStream().sum() - claim.bound();
            case NONE_FAIRER -> claim.bound();
        };
    }

    /**
     * Whether no option blocks in a matching with this stability. When all sizes are equal, a blocking agent takes a free
     * seat or displaces one agent of its own size, which breaks occupancy stability too.
     */
    public static boolean forbidsBlocking(Stability stability, Instance instance) {
        int[] sizes = instance.members().sizes();
        return stability == Stability.STABLE
                || (stability.implies(Stability.OCCUPANCY)
                        && !instance.hasRules()
                        && Arrays.stream(sizes).allMatch(size -> size == sizes[0]));
    }

    /** The seats that some applicants leave unplaced even if each gets the fullest option that remains. */
    public static long leastUnplaced(Facts facts, int[] applicants) {
        return leastUnplaced(facts, applicants, NO_CUT);
    }

    /**
     * The same bound with a cut, which is a set of limits. Charge each option for the seats that it takes on those, and
     * refund all their seats. No matching takes more seats than there are, so this makes none of them dearer.
     */
    public static long leastUnplaced(Facts facts, int[] applicants, BitSet cut) {
        OptionTable table = facts.table();
        long total = 0;
        for (int limit = cut.nextSetBit(0); limit >= 0; limit = cut.nextSetBit(limit + 1)) {
            total -= (long) table.slots().capacity(limit) * table.slots().unit(limit);
        }
        for (int applicant : applicants) {
            long least = Long.MAX_VALUE;
            for (int option = table.firstOption(applicant);
                    option < table.endOption(applicant) && least > 0;
                    option++) {
                least = facts.remains(option) ? Math.min(least, charged(table, option, cut)) : least;
            }
            total += least;
        }
        return total;
    }

    /** The seats that an option leaves unplaced, and those that it takes on the limits of a cut. */
    public static long charged(OptionTable table, int option, BitSet cut) {
        SlotTable slots = table.slots();
        long seats = table.unplacedSeats(option);
        for (int entry = table.firstEntry(option); entry < table.endEntry(option) && !cut.isEmpty(); entry++) {
            int limit = slots.limit(table.slot(entry));
            seats += cut.get(limit) ? (long) slots.amount(table.slot(entry)) * slots.unit(limit) : 0;
        }
        return seats;
    }

    /** Whether the facts leave one matching only, and the verifier finds that it lacks the stability. */
    public static boolean isOnlyMatchingUnstable(Facts facts, Stability stability) {
        OptionTable table = facts.table();
        Instance instance = table.draw().instance();
        List<Assignment> assignments = new ArrayList<>();
        int previous = -1;
        for (int option = 0; option < table.optionCount(); option++) {
            if (!facts.remains(option)) {
                continue;
            }
            if (table.applicant(option) == previous) {
                return false;
            }
            previous = table.applicant(option);
            int[] members = table.members(previous);
            for (int member = 0; member < members.length; member++) {
                int hospital = table.hospitals(option)[member];
                if (hospital != UNPLACED) {
                    assignments.add(new Assignment(
                            instance.agents().id(members[member]),
                            instance.hospitals().id(hospital),
                            0));
                }
            }
        }
        Verdict verdict = Verifier.check(table.draw(), stability, assignments).verdict();
        return !verdict.feasible() || Boolean.FALSE.equals(verdict.holds(stability));
    }
}
