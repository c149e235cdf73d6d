package dev.berth.verify.certificate;

import static dev.berth.verify.certificate.Facts.NEVER;
import static dev.berth.verify.certificate.Facts.SURELY;

import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;

/**
 * What follows from the rule that an applicant gets exactly one option, and that a strict option does not block.
 *
 * <ol>
 *   <li>An option is out if one of its slots is never held, if it lacks a slot that is surely held, or if its slots on one
 *       limit need more than can be free.
 *   <li>If a strict option surely fits on all its limits, the worse options are out, for it would block.
 *   <li>A slot that no remaining option has is never held, and one that all have is surely held.
 *   <li>Take a strict option that is better than every other remaining one, and surely fits on all its limits but one. If
 *       it is not got, it must not fit on that limit. That is a <b>demand</b> on its last slot there.
 * </ol>
 */
final class ApplicantRules {
    private final Facts facts;
    private final OptionTable table;
    private final SlotTable slots;

    /** For each slot of the applicant at hand, how many remaining options have it. */
    private final int[] uses;

    // The last slot and the amount of the latest claim that countDoubtfulLimits found in doubt.
    private int doubtfulSlot;
    private int doubtfulAmount;

    ApplicantRules(Facts facts) {
        this.facts = facts;
        table = facts.table;
        slots = facts.slots;
        uses = new int[slots.slotCount()];
    }

    void apply(int applicant) {
        int first = table.firstOption(applicant);
        // The options after the worst remaining one were dealt with when they were ruled out.
        int end = facts.worstOptions[applicant] + 1;
        facts.work += 4 + 2L * (table.firstEntry(end) - table.firstEntry(first));
        int assuredRank = Integer.MAX_VALUE;
        int remaining = 0;
        int worst = first;
        for (int option = first; option < end; option++) {
            if (facts.remains(option) && (table.rank(option) > assuredRank || !isPossible(option, applicant))) {
                facts.exclude(option);
            }
            if (table.rank(option) < assuredRank && facts.isStrict(option) && countDoubtfulLimits(option) == 0) {
                assuredRank = table.rank(option);
            }
            if (facts.remains(option)) {
                remaining++;
                worst = option;
                for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
                    if (facts.isOpen(table.slot(entry))) {
                        uses[table.slot(entry)]++;
                    }
                }
            }
        }
        if (remaining == 0) {
            facts.contradict(applicant);
            return;
        }
        if (worst + 1 < end) {
            facts.log.set(facts.worstOptions, applicant, worst);
        }
        settleSlots(table.firstEntry(first), table.firstEntry(end), remaining);
        makeDemands(first, end);
    }

    /** Rule 1. */
    private boolean isPossible(int option, int applicant) {
        int sure = 0;
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            int slot = table.slot(entry);
            if (!facts.mayBeHeld(slot)
                    || (table.jointAmount(entry) == 0 && table.amountFrom(entry) > facts.mostFree[slot])) {
                return false;
            }
            sure += facts.held[slot] == SURELY ? 1 : 0;
        }
        return sure == facts.sureSlots[applicant];
    }

    /** The limits on which the option does not surely fit. */
    private int countDoubtfulLimits(int option) {
        int count = 0;
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            if (table.jointAmount(entry) > facts.leastRoom[table.slot(entry)]) {
                count++;
                doubtfulSlot = table.slot(entry);
                doubtfulAmount = table.jointAmount(entry);
            }
        }
        return count;
    }

    /** Rule 3. */
    private void settleSlots(int firstEntry, int endEntry, int remaining) {
        for (int entry = firstEntry; entry < endEntry; entry++) {
            int slot = table.slot(entry);
            if (facts.isOpen(slot) && (uses[slot] == 0 || uses[slot] == remaining)) {
                facts.settle(slot, uses[slot] == 0 ? NEVER : SURELY);
                facts.limits.add(slots.limit(slot));
            }
        }
        for (int entry = firstEntry; entry < endEntry; entry++) {
            uses[table.slot(entry)] = 0;
        }
    }

    /** Rule 4. The options stand in the order of their ranks, and at least one remains. */
    private void makeDemands(int first, int end) {
        int best = nextRemaining(first, end);
        int second = nextRemaining(best + 1, end);
        for (int option = first; option <= best; option++) {
            int rival = option == best ? second : best;
            boolean isAlone = rival < end && table.rank(option) < table.rank(rival);
            if (isAlone
                    && facts.isStrict(option)
                    && countDoubtfulLimits(option) == 1
                    && isNews(doubtfulSlot, doubtfulAmount)) {
                facts.log.set(facts.demand, doubtfulSlot, doubtfulAmount);
                facts.limits.add(slots.limit(doubtfulSlot));
            }
        }
    }

    /** Whether a demand says more than is known. Leaving out any other saves a walk of the limit. */
    private boolean isNews(int slot, int amount) {
        return amount < facts.demand[slot] && amount <= facts.mostFree[slot];
    }

    private int nextRemaining(int from, int end) {
        int option = from;
        while (option < end && !facts.remains(option)) {
            option++;
        }
        return option;
    }
}
