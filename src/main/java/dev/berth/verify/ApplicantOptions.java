package dev.berth.verify;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.Ties;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.Family;
import dev.berth.market.rules.Holdings;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one applicant asks for, best first. The applicant is a family, or an agent in none. The last option is always
 * that everyone stays, which for members who hold no place means that they are unplaced.
 */
final class ApplicantOptions {
    final int[] members;
    final List<ListedOption> options = new ArrayList<>();

    private final Holdings holdings;
    private final int[] staying;

    /**
     * One option.
     *
     * @param hospitals where each member would be, or {@code UNPLACED}
     * @param position its place in the list or among the rows as submitted, from 1
     * @param rank lower for an option that the applicant prefers, and equal for a tie that is kept
     */
    record ListedOption(int[] hospitals, int position, int rank) {}

    private ApplicantOptions(Holdings holdings, int[] members) {
        this.holdings = holdings;
        this.members = members;
        this.staying = new int[members.length];
        for (int member = 0; member < members.length; member++) {
            int held = holdings.heldBy(members[member]);
            staying[member] = held == Holdings.NONE ? UNPLACED : held;
        }
    }

    /** Whether the agent is in no family, or the first of its family. So each applicant has one such agent. */
    static boolean isFirstMember(Instance instance, int agent) {
        Families families = instance.rules().families();
        return families.of(agent) == Families.NONE
                || families.get(families.of(agent)).members()[0] == agent;
    }

    /** The options of the applicant that an agent belongs to. */
    static ApplicantOptions of(Draw draw, int agent) {
        Families families = draw.instance().rules().families();
        Holdings holdings = draw.instance().rules().holdings();
        if (families.of(agent) == Families.NONE) {
            ApplicantOptions single = new ApplicantOptions(holdings, new int[] {agent});
            single.addList(draw.list(agent), draw.ties(), OwnChoices.afterLast(draw.instance(), agent));
            return single;
        }
        Family family = families.get(families.of(agent));
        ApplicantOptions joint = new ApplicantOptions(holdings, family.members());
        joint.addRows(draw.rows(family));
        return joint;
    }

    /** The option that puts the members where the matching has them, if there is one. */
    @Nullable
    ListedOption find(int[] hospitalOfAgent) {
        int[] placed = new int[members.length];
        for (int member = 0; member < members.length; member++) {
            placed[member] = hospitalOfAgent[members[member]];
        }
        for (ListedOption option : options) {
            if (Arrays.equals(option.hospitals, placed)) {
                return option;
            }
        }
        return null;
    }

    private void addList(Draw.OwnList list, Ties ties, int afterLast) {
        ListedOption stay = new ListedOption(staying, afterLast, Integer.MAX_VALUE);
        for (int entry = 0; entry < list.hospitals().length; entry++) {
            int position = list.choices()[entry];
            int rank = ties == Ties.LOTTERY ? entry : position;
            if (rank > stay.rank) {
                break;
            }
            if (list.hospitals()[entry] == staying[0]) {
                stay = new ListedOption(staying, position, rank);
            } else if (!holdings.isPinned(members[0])) {
                options.add(new ListedOption(new int[] {list.hospitals()[entry]}, position, rank));
            }
        }
        options.add(stay);
    }

    private void addRows(int[] rows) {
        Set<IntBuffer> outcomes = new HashSet<>();
        int position = 1;
        for (int start = 0; start < rows.length; start += members.length, position++) {
            int[] hospitals = Arrays.copyOfRange(rows, start, start + members.length);
            Arrays.setAll(
                    hospitals, member -> hospitals[member] == Family.NO_HOSPITAL ? staying[member] : hospitals[member]);
            if (Arrays.equals(hospitals, staying)) {
                break;
            }
            if (!movesPinned(hospitals) && outcomes.add(IntBuffer.wrap(hospitals))) {
                options.add(new ListedOption(hospitals, position, position));
            }
        }
        options.add(new ListedOption(staying, position, position));
    }

    private boolean movesPinned(int[] hospitals) {
        for (int member = 0; member < members.length; member++) {
            if (holdings.isPinned(members[member]) && hospitals[member] != staying[member]) {
                return true;
            }
        }
        return false;
    }
}
