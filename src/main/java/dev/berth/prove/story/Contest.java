package dev.berth.prove.story;

import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The applicants and limits of one conflict, with what priorities alone have settled around them. */
final class Contest {
    final Facts settled;
    final OptionTable table;
    final SlotTable slots;

    /** The undecided applicants, and the decided ones who might yet object. */
    final Set<Integer> applicants = new LinkedHashSet<>();

    private final Map<Integer, Set<Integer>> rivals = new HashMap<>();
    private final Map<Integer, int[]> openSlots = new HashMap<>();
    private final Map<Long, Long> settledLoads = new HashMap<>();

    Contest(Facts settled, int[] undecided, int[] limits) {
        this.settled = settled;
        table = settled.table();
        slots = table.slots();
        Arrays.stream(undecided).forEach(applicants::add);
        for (int limit : limits) {
            for (int slot = slots.firstSlot(limit); slot < slots.endSlot(limit); slot++) {
                if (mightFit(slot) && table.bestOption(slot) < settled.worstOption(slots.applicant(slot))) {
                    applicants.add(slots.applicant(slot));
                }
            }
        }
        for (int applicant : applicants) {
            limitsOf(applicant)
                    .forEach(limit -> rivals.computeIfAbsent(limit, none -> new LinkedHashSet<>())
                            .add(applicant));
        }
    }

    /** The applicants that draw on one of this applicant's limits. */
    List<Integer> rivalsOf(int applicant) {
        List<Integer> all = new ArrayList<>();
        limitsOf(applicant).forEach(limit -> all.addAll(rivals.getOrDefault(limit, Set.of())));
        return all;
    }

    int[] openSlots(int limit) {
        return openSlots.computeIfAbsent(
                limit,
                none -> IntStream.range(slots.firstSlot(limit), slots.endSlot(limit))
                        .filter(settled::isOpen)
                        .toArray());
    }

    /** What other applicants surely hold on a slot's limit: down to its rank, or at any rank. */
    long settledLoad(int slot, boolean atAnyRank) {
        return settledLoads.computeIfAbsent(2L * slot + (atAnyRank ? 1 : 0), none -> {
            int limit = slots.limit(slot);
            return IntStream.range(slots.firstSlot(limit), atAnyRank ? slots.endSlot(limit) : slots.endOfTie(slot))
                    .filter(other -> settled.mayBeHeld(other) && !settled.isOpen(other))
                    .filter(other -> slots.applicant(other) != slots.applicant(slot))
                    .mapToLong(slots::amount)
                    .sum();
        });
    }

    boolean holds(int option, int slot) {
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            if (table.slot(entry) == slot) {
                return true;
            }
        }
        return false;
    }

    private boolean mightFit(int slot) {
        return settled.mostFree(slot) >= slots.amount(slot) || slots.sibling(slot) != slot;
    }

    private IntStream limitsOf(int applicant) {
        return IntStream.range(
                        table.firstEntry(table.firstOption(applicant)), table.endEntry(settled.worstOption(applicant)))
                .map(table::slot)
                .filter(this::mightFit)
                .map(slots::limit)
                .distinct();
    }
}
