package dev.berth.prove;

import dev.berth.market.ids.IntList;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits the undecided applicants into parts that cannot affect each other. An applicant joins the limits on which it has
 * an open slot, and those on which one of its options might still block.
 */
final class OpenParts {
    private static final int NONE = -1;

    private final Facts facts;
    private final OptionTable table;
    private final SlotTable slots;

    /** A union-find forest over the limits that have an open slot. The others are NONE. */
    private final int[] parents;

    /** @param applicants in rising order, with any decided ones that join two of the limits */
    record OpenPart(int[] applicants, int[] limits) {}

    private record Members(IntList applicants, IntList limits) {}

    OpenParts(Facts facts) {
        this.facts = facts;
        table = facts.table();
        slots = table.slots();
        parents = new int[slots.limitCount()];
        Arrays.fill(parents, NONE);
    }

    /** The applicant's best remaining option if another remains too, and otherwise -1. */
    static int openOption(Facts facts, int applicant) {
        int best = NONE;
        for (int option = facts.table().firstOption(applicant);
                option < facts.table().endOption(applicant);
                option++) {
            if (facts.remains(option)) {
                if (best != NONE) {
                    return best;
                }
                best = option;
            }
        }
        return NONE;
    }

    /** The parts among these applicants, smallest first. */
    List<OpenPart> of(int[] applicants) {
        int[] limits = markOpenLimits(applicants);
        int[] anchors = new int[applicants.length];
        Arrays.setAll(anchors, at -> join(applicants[at]));
        Map<Integer, Members> byRoot = new LinkedHashMap<>();
        List<OpenPart> parts = new ArrayList<>();
        for (int limit : limits) {
            byRoot.computeIfAbsent(root(limit), root -> new Members(new IntList(), new IntList()))
                    .limits
                    .add(limit);
        }
        for (int at = 0; at < applicants.length; at++) {
            Members members = anchors[at] == NONE ? null : byRoot.get(root(anchors[at]));
            if (members != null) {
                members.applicants.add(applicants[at]);
            } else if (openOption(facts, applicants[at]) != NONE) {
                parts.add(new OpenPart(new int[] {applicants[at]}, new int[0]));
            }
        }
        byRoot.values()
                .forEach(members -> parts.add(new OpenPart(members.applicants.toArray(), members.limits.toArray())));
        for (int limit : limits) {
            parents[limit] = NONE;
        }
        parts.sort(Comparator.comparingInt(part -> part.applicants.length));
        return parts;
    }

    private int[] markOpenLimits(int[] applicants) {
        IntList limits = new IntList();
        for (int applicant : applicants) {
            int end = table.firstEntry(table.endOption(applicant));
            for (int entry = table.firstEntry(table.firstOption(applicant)); entry < end; entry++) {
                int slot = table.slot(entry);
                if (facts.isOpen(slot) && parents[slots.limit(slot)] == NONE) {
                    parents[slots.limit(slot)] = slots.limit(slot);
                    limits.add(slots.limit(slot));
                }
            }
        }
        return limits.toArray();
    }

    /** Joins the applicant's limits, and returns one of them if the applicant belongs to their part. */
    private int join(int applicant) {
        int worst = facts.worstOption(applicant);
        int anchor = NONE;
        boolean belongs = openOption(facts, applicant) != NONE;
        if (!belongs && table.firstEntry(worst) - table.firstEntry(table.firstOption(applicant)) < 2) {
            return NONE;
        }
        for (int option = table.firstOption(applicant); option <= worst; option++) {
            boolean mayBlock = table.rank(option) < table.rank(worst) && facts.isStrict(option) && !neverFits(option);
            for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
                int slot = table.slot(entry);
                if ((mayBlock || facts.isOpen(slot)) && parents[slots.limit(slot)] != NONE) {
                    int limit = slots.limit(slot);
                    belongs |= anchor != NONE && anchor != limit;
                    anchor = anchor == NONE ? limit : anchor;
                    parents[root(limit)] = root(anchor);
                }
            }
        }
        return belongs ? anchor : NONE;
    }

    private boolean neverFits(int option) {
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            int slot = table.slot(entry);
            long free = facts.mostFree(slot);
            for (int own = slots.sibling(slot); own != slot; own = slots.sibling(own)) {
                free += own < slot && facts.mayBeHeld(own) ? slots.amount(own) : 0;
            }
            if (table.amountFrom(entry) > free) {
                return true;
            }
        }
        return false;
    }

    private int root(int limit) {
        int at = limit;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
