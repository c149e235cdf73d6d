package dev.berth.verify.certificate;

import static dev.berth.verify.certificate.Facts.NEVER;
import static dev.berth.verify.certificate.Facts.OPEN;
import static dev.berth.verify.certificate.Facts.SURELY;
import static dev.berth.verify.certificate.LoadSet.NONE;

import dev.berth.verify.SlotTable;
import java.util.Arrays;

/**
 * What follows from a limit's capacity and the demands on it.
 *
 * <p>Go down the limit's slots with the load so far. Each slot is either held, which adds its amount, or passed. A slot
 * with a demand may be passed only at a load that leaves it too little room. The load must end within the capacity. One
 * walk up the list finds the range of loads from which that end can be reached, and one walk down the loads that can be
 * reached from the start. A slot that can be held at none of those is never held, and one that can be passed at none is
 * surely held. The loads also bound its room.
 *
 * <p>To save time, slots that are never held are dropped from the list once they have nothing more to tell. Dropping such
 * a slot can lose a deduction, but cannot make one false.
 */
final class LimitRules {
    private final Facts facts;
    private final SlotTable slots;

    private final LoadSet loads = new LoadSet();

    // The slots that have not been dropped, as a linked list for each limit.
    private final int[] heads;
    private final int[] nextSlots;

    // For each position in the list at hand: its slot, the range in which the load after it must lie, the least load at
    // which it may be passed, the most that the rest of its tie may hold, and the most that may be held up to it.
    private final int[] list;
    private final int[] leastAfter;
    private final int[] mostAfter;
    private final int[] leastPassing;
    private final long[] laterInTie;
    private final long[] possibleUpTo;

    private int capacity;

    /** Whether the list has ties or families. Their rooms depend on later slots, so news calls for another walk. */
    private boolean looksAhead;

    LimitRules(Facts facts) {
        this.facts = facts;
        slots = facts.slots;
        heads = new int[slots.limitCount()];
        nextSlots = new int[slots.slotCount()];
        Arrays.setAll(heads, slots::firstSlot);
        Arrays.setAll(nextSlots, slot -> slot + 1);
        int longest = 0;
        for (int limit = 0; limit < slots.limitCount(); limit++) {
            longest = Math.max(longest, slots.endSlot(limit) - slots.firstSlot(limit));
        }
        list = new int[longest];
        leastAfter = new int[longest];
        mostAfter = new int[longest];
        leastPassing = new int[longest];
        laterInTie = new long[longest];
        possibleUpTo = new long[longest];
    }

    void apply(int limit) {
        capacity = slots.capacity(limit);
        int length = 0;
        long possible = 0;
        for (int slot = heads[limit]; slot < slots.endSlot(limit); slot = nextSlots[slot]) {
            possible += possibleAmount(slot);
            possibleUpTo[length] = possible;
            list[length++] = slot;
        }
        facts.work += 4 + 2L * length;
        walkUp(length);
        walkDown(limit, length);
    }

    private void walkUp(int length) {
        int least = 0;
        int most = capacity;
        looksAhead = false;
        for (int at = length - 1; at >= 0; at--) {
            int slot = list[at];
            int amount = slots.amount(slot);
            boolean isTied = at + 1 < length && list[at + 1] < slots.endOfTie(slot);
            looksAhead |= isTied || slots.sibling(slot) != slot;
            laterInTie[at] = isTied ? laterInTie[at + 1] + possibleAmount(list[at + 1]) : 0;
            leastAfter[at] = least;
            mostAfter[at] = most;
            leastPassing[at] = (int) Math.max(0, capacity + 1L - facts.demand[slot] - laterInTie[at]);
            boolean mayPass = facts.held[slot] != SURELY && leastPassing[at] <= most;
            least = facts.held[slot] == NEVER ? Math.max(least, leastPassing[at]) : Math.max(0, least - amount);
            most = mayPass ? most : Math.max(-1, most - amount);
        }
    }

    private void walkDown(int limit, int length) {
        loads.reset();
        int kept = NONE;
        // Whether a later demand has removed loads. If not, a demand that the loads meet is met without being made.
        boolean isForced = false;
        for (int at = 0; at < length && !facts.isContradictory(); at++) {
            int slot = list[at];
            int state = facts.held[slot];
            boolean neverFits =
                    !isForced && loads.least() > capacity - slots.amount(slot) && slots.sibling(slot) == slot;
            if (state == NEVER && neverFits && facts.mostFree[slot] >= slots.amount(slot)) {
                facts.log.set(facts.mostFree, slot, capacity - loads.least());
            }
            if (state == NEVER && (neverFits || facts.isBelowWorst(slot))) {
                facts.log.set(kept == NONE ? heads : nextSlots, kept == NONE ? limit : kept, nextSlots[slot]);
                continue;
            }
            isForced |= (state != SURELY && Math.max(loads.least(), leastPassing[at]) < leastAfter[at])
                    || (state != NEVER && loads.least() < leastAfter[at] - slots.amount(slot));
            stepDown(at);
            kept = slot;
        }
    }

    private void stepDown(int at) {
        int slot = list[at];
        int amount = slots.amount(slot);
        int state = facts.held[slot];
        int passedLowest =
                state == SURELY ? NONE : loads.lowest(Math.max(leastAfter[at], leastPassing[at]), mostAfter[at]);
        int heldLowest = state == NEVER ? NONE : loads.lowest(leastAfter[at] - amount, mostAfter[at] - amount);
        if (passedLowest == NONE && heldLowest == NONE) {
            facts.contradict(slots.applicant(slot));
            return;
        }
        int passedHighest = passedLowest == NONE ? NONE : loads.highest(mostAfter[at]);
        int heldHighest = heldLowest == NONE ? NONE : loads.highest(mostAfter[at] - amount);
        int lowest = passedLowest == NONE
                ? heldLowest
                : heldLowest == NONE ? passedLowest : Math.min(passedLowest, heldLowest);
        boundRoom(at, lowest, Math.max(passedHighest, heldHighest));
        if (state == OPEN && (passedLowest == NONE || heldLowest == NONE)) {
            facts.settle(slot, heldLowest == NONE ? NEVER : SURELY);
            facts.applicants.add(slots.applicant(slot));
            if (looksAhead) {
                facts.limits.add(slots.limit(slot));
            }
        }
        loads.advance(passedLowest, passedHighest, heldLowest, heldHighest, amount);
    }

    /** Takes the range of the load before the slot. A bound is kept only as far as the applicant could need it. */
    private void boundRoom(int at, int lowestLoad, int highestLoad) {
        int slot = list[at];
        long needed = slots.amount(slot);
        long room = capacity - highestLoad - laterInTie[at];
        if (slots.sibling(slot) != slot) {
            // Those loads include the family's own. So also count all that the others may hold down to this rank.
            long others = possibleUpTo[at] + laterInTie[at] - possibleAmount(slot);
            for (int own = slots.sibling(slot); own != slot; own = slots.sibling(own)) {
                needed += slots.amount(own);
                others -= own < slots.endOfTie(slot) ? possibleAmount(own) : 0;
            }
            room = Math.max(room, capacity - others);
        }
        if (room >= slots.amount(slot) && Math.min(room, needed) > facts.leastRoom[slot]) {
            facts.log.set(facts.leastRoom, slot, (int) Math.min(room, needed));
            facts.applicants.add(slots.applicant(slot));
        }
        if (capacity - lowestLoad < Math.min(needed, facts.mostFree[slot])) {
            facts.log.set(facts.mostFree, slot, capacity - lowestLoad);
            if (needed > slots.amount(slot)) {
                facts.applicants.add(slots.applicant(slot));
            }
        }
    }

    private int possibleAmount(int slot) {
        return facts.mayBeHeld(slot) ? slots.amount(slot) : 0;
    }
}
