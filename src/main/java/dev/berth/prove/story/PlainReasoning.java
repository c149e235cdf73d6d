package dev.berth.prove.story;

import dev.berth.prove.story.Inference.Count;
import dev.berth.prove.story.Story.Move;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Deduces with the two reasons that an official would give, and remembers what each step rests on. An option is out if
 * those who are surely there leave it too few seats. An applicant is entitled to an option or a better one if it would fit
 * whatever those with priority do. The checker's rules are stronger, but take much longer to explain.
 */
final class PlainReasoning {
    private final Contest contest;
    private final OptionTable table;
    private final SlotTable slots;
    private final WorkCounter counter;
    private final Map<Integer, Inference> ruledOutBy = new HashMap<>();
    private final List<Integer> trail = new ArrayList<>();
    private int steps;

    PlainReasoning(Contest contest, WorkCounter counter) {
        this.contest = contest;
        this.counter = counter;
        table = contest.table;
        slots = contest.slots;
    }

    /** The count of options ruled out so far, which {@link #backTo} takes. */
    int mark() {
        return trail.size();
    }

    void backTo(int mark) {
        while (trail.size() > mark) {
            ruledOutBy.remove(trail.remove(trail.size() - 1));
        }
    }

    Inference step(int depth, Move move, int option, List<Count> counts, List<Inference> premises) {
        return new Inference(steps++, depth, move, option, counts, premises);
    }

    List<Integer> remaining(int applicant) {
        List<Integer> options = new ArrayList<>();
        for (int option = table.firstOption(applicant); option <= contest.settled.worstOption(applicant); option++) {
            if (remains(option)) {
                options.add(option);
            }
        }
        return options;
    }

    /** Takes a step and all that follows. Returns the step that leaves an applicant without an option, if one does. */
    @Nullable
    Inference follow(Inference step, int depth) {
        return take(step) ? deduce(contest.rivalsOf(table.applicant(step.option)), depth) : step;
    }

    /** The same, starting with what these applicants' options give. */
    @Nullable
    Inference deduce(Collection<Integer> applicants, int depth) {
        Set<Integer> waiting = new LinkedHashSet<>(applicants);
        while (!waiting.isEmpty()) {
            Iterator<Integer> first = waiting.iterator();
            int applicant = first.next();
            first.remove();
            Inference step = nextStep(applicant, depth);
            if (step != null && !take(step)) {
                return step;
            }
            if (step != null) {
                waiting.add(applicant);
                waiting.addAll(contest.rivalsOf(applicant));
            }
        }
        return null;
    }

    /** Whether a step rules out an option of its applicant. */
    static boolean rulesOut(OptionTable table, Inference step, int option) {
        return switch (step.move) {
            case SUPPOSE_GETS, SO_GETS -> option != step.option;
            case SUPPOSE_MISSES, SO_MISSES, NO_ROOM -> option == step.option;
            case ENTITLED -> table.rank(option) > table.rank(step.option);
        };
    }

    /** Says whether the applicant has an option left. If not, the step comes to rest on all that ruled one out. */
    private boolean take(Inference step) {
        int applicant = table.applicant(step.option);
        List<Integer> before = remaining(applicant);
        List<Integer> lost =
                before.stream().filter(option -> rulesOut(table, step, option)).toList();
        if (lost.size() == before.size()) {
            for (int option = table.firstOption(applicant); option < table.endOption(applicant); option++) {
                if (ruledOutBy.containsKey(option) && !rulesOut(table, step, option)) {
                    step.premises.add(ruledOutBy.get(option));
                }
            }
            return false;
        }
        lost.forEach(option -> ruledOutBy.put(option, step));
        trail.addAll(lost);
        return true;
    }

    private @Nullable Inference nextStep(int applicant, int depth) {
        List<Integer> options = remaining(applicant);
        int worst = options.get(options.size() - 1);
        counter.spend(50L * (worst + 1 - table.firstOption(applicant)));
        for (int option = table.firstOption(applicant); option <= worst; option++) {
            Inference step = table.rank(option) < table.rank(worst) ? entitlement(option, depth) : null;
            step = step == null && remains(option) ? lackOfRoom(option, depth) : step;
            if (step != null) {
                return step;
            }
        }
        return null;
    }

    private @Nullable Inference lackOfRoom(int option, int depth) {
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            int slot = table.slot(entry);
            int limit = slots.limit(slot);
            int needed = table.jointAmount(entry);
            if (needed > 0) {
                long left = slots.capacity(limit) - contest.settledLoad(slot, true);
                List<Integer> there =
                        others(slot, slots.firstSlot(limit), slots.endSlot(limit), true, left - needed + 1);
                if (left - amount(there) < needed) {
                    Count count = new Count(limit, needed, Math.max(0, left - amount(there)), there, false);
                    return step(depth, Move.NO_ROOM, option, List.of(count), premises(there, true));
                }
            }
        }
        return null;
    }

    private @Nullable Inference entitlement(int option, int depth) {
        List<Count> counts = new ArrayList<>();
        List<Inference> premises = new ArrayList<>();
        for (int entry = table.firstEntry(option); entry < table.endEntry(option); entry++) {
            if (table.jointAmount(entry) > contest.settled.leastRoom(table.slot(entry))) {
                Count count = room(table.slot(entry), table.jointAmount(entry));
                if (count == null) {
                    return null;
                }
                counts.add(count);
                premises.addAll(premises(count.others(), count.outranksOthers()));
            }
        }
        return step(depth, Move.ENTITLED, option, counts, premises);
    }

    /** Why a claim surely fits, if it does: enough of those with priority are elsewhere, or enough without it are there. */
    private @Nullable Count room(int slot, int needed) {
        int limit = slots.limit(slot);
        long left = slots.capacity(limit) - contest.settledLoad(slot, false);
        for (int other : contest.openSlots(limit)) {
            left -= other < slots.endOfTie(slot) && slots.applicant(other) != slots.applicant(slot)
                    ? slots.amount(other)
                    : 0;
        }
        List<Integer> elsewhere = others(slot, slots.firstSlot(limit), slots.endOfTie(slot), false, needed - left);
        if (left + amount(elsewhere) >= needed) {
            return new Count(limit, needed, left + amount(elsewhere), elsewhere, false);
        }
        long below = contest.settledLoad(slot, true) - contest.settledLoad(slot, false);
        List<Integer> there = others(slot, slots.endOfTie(slot), slots.endSlot(limit), true, needed - below);
        return below + amount(there) >= needed ? new Count(limit, needed, below + amount(there), there, true) : null;
    }

    /** Other applicants' slots in a range that are now surely held, or surely not: the largest, until they reach an amount. */
    private List<Integer> others(int slot, int from, int end, boolean areHeld, long enough) {
        List<Integer> found = new ArrayList<>();
        for (int other : contest.openSlots(slots.limit(slot))) {
            if (other >= from
                    && other < end
                    && slots.applicant(other) != slots.applicant(slot)
                    && isSure(other, areHeld)) {
                found.add(other);
            }
        }
        found.sort((one, other) -> slots.amount(other) - slots.amount(one));
        int count = 0;
        for (long sum = 0; sum < enough && count < found.size(); count++) {
            sum += slots.amount(found.get(count));
        }
        return found.subList(0, count);
    }

    private boolean isSure(int slot, boolean isHeld) {
        counter.spend(20);
        int applicant = slots.applicant(slot);
        for (int option = table.firstOption(applicant); option <= contest.settled.worstOption(applicant); option++) {
            if (remains(option) && contest.holds(option, slot) != isHeld) {
                return false;
            }
        }
        return true;
    }

    /** The steps that ruled out the options which would have had it otherwise. */
    private List<Inference> premises(List<Integer> sureSlots, boolean areHeld) {
        List<Inference> premises = new ArrayList<>();
        for (int slot : sureSlots) {
            int applicant = slots.applicant(slot);
            for (int option = table.firstOption(applicant); option < table.endOption(applicant); option++) {
                if (ruledOutBy.containsKey(option) && contest.holds(option, slot) != areHeld) {
                    premises.add(ruledOutBy.get(option));
                }
            }
        }
        return premises;
    }

    private long amount(List<Integer> some) {
        return some.stream().mapToLong(slots::amount).sum();
    }

    private boolean remains(int option) {
        return contest.settled.remains(option) && !ruledOutBy.containsKey(option);
    }
}
