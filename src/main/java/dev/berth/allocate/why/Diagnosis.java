package dev.berth.allocate.why;

import dev.berth.market.Draw;
import dev.berth.market.rules.LimitId;
import dev.berth.prove.Conflicts;
import dev.berth.prove.Conflicts.Conflict;
import dev.berth.prove.Narrowing;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Facts;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What priorities alone settle in a market, and the conflicts among the rest.
 *
 * @param conflicts smallest first
 */
record Diagnosis(Facts settled, List<Conflict> conflicts) {
    /** About a fifth of a second for each open part. */
    static final long SHORT_WORK = 20_000_000;

    private static final int MOST_CONFLICTS = 1_000;

    /** @param firstWork what an open part may take while no conflict is known */
    static Diagnosis of(Draw draw, long firstWork, WorkCounter counter) {
        OptionTable table = OptionTable.of(draw);
        Facts facts = new Facts(table, option -> true);
        if (facts.isContradictory()) {
            Facts partial = new Facts(table, option -> false);
            return sorted(partial, new Narrowing(partial, counter).supposeStableWherePossible());
        }
        return sorted(facts, Conflicts.of(facts, MOST_CONFLICTS, firstWork, SHORT_WORK, counter));
    }

    /** The same, with each conflict cut down to where its proof takes place. */
    Diagnosis narrowed(WorkCounter counter) {
        Narrowing narrowing = new Narrowing(settled, counter);
        return sorted(
                settled,
                conflicts.stream()
                        .map(conflict -> conflict.steps().isEmpty() ? conflict : narrowing.narrow(conflict))
                        .toList());
    }

    /** Whether a proof's last case is about this applicant. The conflicts must have been narrowed. */
    boolean turnsOn(int applicant) {
        return conflicts.stream().anyMatch(conflict -> conflict.applicants()[0] == applicant);
    }

    /** Those at the heart of the conflict come first. */
    List<LimitId> placesOfFirst() {
        return settled.table().limitIds(conflicts.get(0).limits());
    }

    /** The most seats that one option of the first conflict takes on a limit. */
    long largestClaim() {
        OptionTable table = settled.table();
        return Arrays.stream(conflicts.get(0).applicants())
                .flatMap(applicant -> IntStream.range(
                        table.firstEntry(table.firstOption(applicant)), table.firstEntry(table.endOption(applicant))))
                .mapToLong(entry -> (long) table.jointAmount(entry)
                        * table.slots().unit(table.slots().limit(table.slot(entry))))
                .max()
                .orElse(1);
    }

    private static Diagnosis sorted(Facts settled, List<Conflict> conflicts) {
        return new Diagnosis(
                settled,
                conflicts.stream()
                        .sorted(Comparator.comparingInt(conflict -> conflict.applicants().length))
                        .toList());
    }
}
