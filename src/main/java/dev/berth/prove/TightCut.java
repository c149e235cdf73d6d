package dev.berth.prove;

import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Costs;
import dev.berth.verify.certificate.Facts;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Finds the cut that proves a matching largest, if a flow in which agents may be split can do no better. As in a maximum
 * flow, it is what can be reached from those who would gain: the full limits that they want, the full limits that the
 * occupants of those could move to, and so on.
 */
final class TightCut {
    private TightCut() {}

    /** Takes each applicant's option. The caller must see whether the cut is good enough. */
    static BitSet find(Facts facts, int[] got) {
        OptionTable table = facts.table();
        SlotTable slots = table.slots();
        long[] loads = new long[slots.limitCount()];
        BitSet held = new BitSet();
        Deque<Integer> waiting = new ArrayDeque<>();
        for (int option : got) {
            for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
                loads[slots.limit(table.slot(entry))] += slots.amount(table.slot(entry));
                held.set(table.slot(entry));
            }
            if (table.unplacedSeats(option) > 0) {
                waiting.add(table.applicant(option));
            }
        }
        BitSet cut = new BitSet();
        while (!waiting.isEmpty()) {
            int applicant = waiting.remove();
            for (int option = table.firstOption(applicant); option < table.endOption(applicant); option++) {
                while (facts.remains(option)
                        && Costs.charged(table, option, cut) < Costs.charged(table, got[applicant], cut)) {
                    int limit = fullLimitOutside(table, option, loads, cut);
                    if (limit < 0) {
                        return cut;
                    }
                    cut.set(limit);
                    for (int slot = slots.firstSlot(limit); slot < slots.endSlot(limit); slot++) {
                        if (held.get(slot)) {
                            waiting.add(slots.applicant(slot));
                        }
                    }
                }
            }
        }
        return cut;
    }

    private static int fullLimitOutside(OptionTable table, int option, long[] loads, BitSet cut) {
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            int limit = table.slots().limit(table.slot(entry));
            if (!cut.get(limit) && loads[limit] == table.slots().capacity(limit)) {
                return limit;
            }
        }
        return -1;
    }
}
