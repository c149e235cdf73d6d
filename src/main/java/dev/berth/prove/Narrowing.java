package dev.berth.prove;

import dev.berth.market.ids.IntList;
import dev.berth.prove.Conflicts.Conflict;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Cuts a conflict down to where its proof takes place. A part may have a thousand undecided applicants, and yet be refuted
 * by one case that touches ten.
 */
public final class Narrowing {
    private final Facts facts;
    private final OptionTable table;
    private final Effort effort;

    public Narrowing(Facts facts, WorkCounter counter) {
        this.facts = facts;
        table = facts.table();
        effort = new Effort(facts, counter);
    }

    /** The conflict without the cases that it does not need, and with only the applicants that the others touch. */
    public Conflict narrow(Conflict conflict) {
        List<List<ProofStep>> cases = outermostCases(conflict.steps());
        for (int at = cases.size() - 2; at >= 0; at--) {
            List<ProofStep> left = cases.remove(at);
            if (!effort.within(Long.MAX_VALUE, () -> replay(joined(cases), () -> {}) && facts.isContradictory())) {
                cases.add(at, left);
            }
        }
        return touchedBy(joined(cases), conflict.applicants());
    }

    /** Adds to the facts what all cases but the last have shown, and returns the conflict that is left. */
    public Conflict settleAllButLastCase(Conflict conflict) {
        List<List<ProofStep>> cases = outermostCases(conflict.steps());
        replay(joined(cases.subList(0, cases.size() - 1)), () -> {});
        return touchedBy(cases.get(cases.size() - 1), conflict.applicants());
    }

    /**
     * For facts in which nothing is strict yet: makes as many applicants' options strict as do not contradict each other.
     * Each applicant that is left over gives one conflict, which has no steps.
     */
    public List<Conflict> supposeStableWherePossible() {
        IntList leftOver = new IntList();
        int[] everyone = IntStream.range(0, table.applicantCount()).toArray();
        supposeStable(
                Arrays.stream(everyone)
                        .filter(applicant -> table.members(applicant).length == 1)
                        .toArray(),
                leftOver);
        supposeStable(
                Arrays.stream(everyone)
                        .filter(applicant -> table.members(applicant).length > 1)
                        .toArray(),
                leftOver);
        int[] undecided = Arrays.stream(everyone)
                .filter(applicant -> OpenParts.openOption(facts, applicant) >= 0)
                .toArray();
        int[] before = counts(undecided);
        List<Conflict> conflicts = new ArrayList<>();
        for (int applicant : leftOver.toArray()) {
            Set<Integer> touched = new LinkedHashSet<>(List.of(applicant));
            effort.within(Long.MAX_VALUE, () -> {
                facts.supposeStrict(optionsOf(applicant));
                addChanged(undecided, before, touched);
                return true;
            });
            conflicts.add(conflictOf(touched, List.of()));
        }
        return conflicts;
    }

    private void supposeStable(int[] applicants, IntList leftOver) {
        effort.spend(applicants.length);
        int mark = facts.open();
        facts.supposeStrict(optionsOf(applicants));
        if (!facts.isContradictory()) {
            return;
        }
        facts.close(mark);
        if (applicants.length == 1) {
            leftOver.add(applicants[0]);
        } else {
            supposeStable(Arrays.copyOfRange(applicants, 0, applicants.length / 2), leftOver);
            supposeStable(Arrays.copyOfRange(applicants, applicants.length / 2, applicants.length), leftOver);
        }
    }

    /** Those that the steps name come first, the latest of them before the others. */
    private Conflict touchedBy(List<ProofStep> steps, int[] applicants) {
        Set<Integer> touched = new LinkedHashSet<>();
        for (int at = steps.size() - 1; at >= 0; at--) {
            steps.get(at).numbers().forEach(option -> touched.add(table.applicant(option.intValue())));
        }
        int[] before = counts(applicants);
        Runnable note = () -> addChanged(applicants, before, touched);
        effort.within(Long.MAX_VALUE, () -> {
            replay(steps, note);
            note.run();
            return true;
        });
        return conflictOf(touched, steps);
    }

    private Conflict conflictOf(Set<Integer> touched, List<ProofStep> steps) {
        int[] applicants = touched.stream().mapToInt(Integer::intValue).toArray();
        int[] limits = Arrays.stream(applicants)
                .flatMap(applicant -> IntStream.range(
                        table.firstEntry(table.firstOption(applicant)), table.endEntry(facts.worstOption(applicant))))
                .map(table::slot)
                .filter(facts::isOpen)
                .map(table.slots()::limit)
                .distinct()
                .toArray();
        return new Conflict(applicants, limits, steps);
    }

    /** Takes the steps as the checker would, and says whether each case is refuted. */
    private boolean replay(List<ProofStep> steps, Runnable beforeEachEnd) {
        Deque<Runnable> conclusions = new ArrayDeque<>();
        for (ProofStep step : steps) {
            effort.spend(1);
            if (step.verb() != Verb.END) {
                int option = step.numbers().get(0).intValue();
                int mark = facts.open();
                facts.supposeOutcome(option, step.verb() == Verb.GETS);
                conclusions.push(() -> {
                    facts.close(mark);
                    facts.supposeOutcome(option, step.verb() != Verb.GETS);
                });
            } else if (facts.isContradictory()) {
                beforeEachEnd.run();
                conclusions.pop().run();
            } else {
                return false;
            }
        }
        return true;
    }

    private void addChanged(int[] applicants, int[] before, Set<Integer> touched) {
        int[] now = counts(applicants);
        IntStream.range(0, applicants.length)
                .filter(at -> now[at] != before[at])
                .forEach(at -> touched.add(applicants[at]));
    }

    private int[] counts(int[] applicants) {
        int[] counts = new int[applicants.length];
        for (int at = 0; at < applicants.length; at++) {
            for (int option = table.firstOption(applicants[at]); option < table.endOption(applicants[at]); option++) {
                counts[at] += facts.remains(option) ? 1 : 0;
            }
        }
        return counts;
    }

    private int[] optionsOf(int... applicants) {
        return Arrays.stream(applicants).flatMap(table::options).toArray();
    }

    private static List<List<ProofStep>> outermostCases(List<ProofStep> steps) {
        List<List<ProofStep>> cases = new ArrayList<>();
        for (int start = 0, at = 0, depth = 0; at < steps.size(); at++) {
            depth += steps.get(at).verb() == Verb.END ? -1 : 1;
            if (depth == 0) {
                cases.add(steps.subList(start, at + 1));
                start = at + 1;
            }
        }
        return cases;
    }

    private static List<ProofStep> joined(List<List<ProofStep>> cases) {
        return cases.stream().flatMap(List::stream).toList();
    }
}
