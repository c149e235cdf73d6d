package dev.berth.prove;

import dev.berth.market.ids.IntList;
import dev.berth.prove.OpenParts.OpenPart;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Chooses the option to split on. For the first open slot of each limit it tries both cases: that the applicant gets its
 * best remaining option, and that it does not. A case that is refuted at once becomes two steps of the proof.
 */
final class CaseTrials {
    /** Says that facts were added, and that there is no option to split on yet. */
    static final int LEARNED = -1;

    private static final long REFUTED = -1;

    private final Facts facts;
    private final OptionTable table;
    private final Effort effort;

    CaseTrials(Facts facts, Effort effort) {
        this.facts = facts;
        this.table = facts.table();
        this.effort = effort;
    }

    /** The option whose two cases decide the most, or {@link #LEARNED}. */
    int choose(OpenPart part, BooleanSupplier isRefuted, List<ProofStep> steps) {
        int best = LEARNED;
        long bestYield = 0;
        for (int applicant : firstApplicants(part)) {
            int option = OpenParts.openOption(facts, applicant);
            if (option < 0) {
                continue;
            }
            long ifGot = attempt(option, true, isRefuted);
            long ifMissed = ifGot == REFUTED ? 0 : attempt(option, false, isRefuted);
            effort.spend(part.applicants().length / 2);
            if (ifGot == REFUTED || ifMissed == REFUTED) {
                steps.add(ProofStep.of(ifGot == REFUTED ? Verb.GETS : Verb.MISSES, option));
                steps.add(ProofStep.END);
                facts.supposeOutcome(option, ifGot != REFUTED);
                if (isRefuted.getAsBoolean()) {
                    return LEARNED;
                }
            } else if (ifGot * ifMissed > bestYield) {
                best = option;
                bestYield = ifGot * ifMissed;
            }
        }
        return best != LEARNED && isOpen(best) ? best : LEARNED;
    }

    private boolean isOpen(int option) {
        return OpenParts.openOption(facts, table.applicant(option)) == option;
    }

    private int[] firstApplicants(OpenPart part) {
        SlotTable slots = table.slots();
        IntList found = new IntList();
        for (int limit : part.limits()) {

            for (int slot = slots.firstSlot(limit); slot < slots.endSlot(limit); slot++) {
                if (facts.isOpen(slot)
                        && isInBestOption(slot)
                        && Arrays.binarySearch(part.applicants(), slots.applicant(slot)) >= 0) {
                    found.add(slots.applicant(slot));
                    break;
                }
            }
        }
        return found.size() == 0
                ? part.applicants()
                : Arrays.stream(found.toArray()).distinct().toArray();
    }

    private boolean isInBestOption(int slot) {
        int option = OpenParts.openOption(facts, table.slots().applicant(slot));
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            if (table.slot(entry) == slot) {
                return true;
            }
        }
        return false;
    }

    /** One more than the options that a case rules out, or {@link #REFUTED}. */
    private long attempt(int option, boolean isGot, BooleanSupplier isRefuted) {
        long before = facts.ruledOut();
        int mark = facts.open();
        facts.supposeOutcome(option, isGot);
        long decided = isRefuted.getAsBoolean() ? REFUTED : 1 + facts.ruledOut() - before;
        facts.close(mark);
        return decided;
    }
}
