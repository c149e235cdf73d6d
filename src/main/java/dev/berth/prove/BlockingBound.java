package dev.berth.prove;

import dev.berth.market.Stability;
import dev.berth.market.ids.IntList;
import dev.berth.prove.Conflicts.Conflict;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Facts;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves that every matching has at least so many blocking options. One is proved by refuting stability. For more, it first
 * looks for <b>cores</b>: sets of applicants, with no member in common, in each of which some option must block. Where the
 * conflicts are too entangled for that, it supposes of each option near a conflict that it blocks, and proves that the rest
 * still need one less.
 */
final class BlockingBound {
    private static final ProofStep STABLE = ProofStep.of(Verb.STABLE);
    private static final long LEAST_WORK = 2_000_000;

    private final Facts facts;
    private final OptionTable table;
    private final Effort effort;
    private final Stability stability;
    private final Conflicts conflicts;
    private final int[] everyone;

    /** What the refutation of a similar case may cost, going by the first one. */
    private long allowance = LEAST_WORK;

    BlockingBound(Facts facts, Effort effort, Stability stability) {
        this.facts = facts;
        this.table = facts.table();
        this.effort = effort;
        this.stability = stability;
        conflicts = new Conflicts(facts, effort);
        everyone = IntStream.range(0, table.applicantCount()).toArray();
    }

    /** Adds steps after which {@code end} closes the proof, and says whether it could. */
    boolean prove(long count, List<ProofStep> steps) {
        return (count > 1 && byCores(count, steps)) || byCases(count, true, steps);
    }

    private boolean byCores(long count, List<ProofStep> steps) {
        List<ProofStep> parts = new ArrayList<>();
        int[] pool = everyone;
        for (long left = count; left > 1; left--) {
            int[] core = smallestCore(nearestToConflict(pool), parts);
            if (core.length == 0) {
                return false;
            }
            pool = Arrays.stream(pool)
                    .filter(applicant -> Arrays.binarySearch(core, applicant) < 0)
                    .toArray();
        }
        if (!hasConflict(pool, allowance, parts)) {
            return false;
        }
        steps.addAll(parts);
        return true;
    }

    /** A short beginning of the list that has a conflict of its own, in rising order; empty if none was found. */
    private int[] smallestCore(int[] nearest, List<ProofStep> steps) {
        int[] core = {};
        List<ProofStep> proof = List.of();
        int tooFew = 0;
        int enough = nearest.length + 1;
        while (enough - tooFew > 1 + tooFew / 8) {
            int tried = Math.min(2 * tooFew + 2, (tooFew + enough) / 2);
            int[] applicants = Arrays.stream(nearest, 0, tried).sorted().toArray();
            List<ProofStep> inner = new ArrayList<>();
            if (hasConflict(applicants, allowance, inner)) {
                core = applicants;
                proof = inner;
                enough = tried;
            } else {
                tooFew = tried;
            }
        }
        steps.add(ProofSearch.partStep(1, core));
        steps.addAll(proof);
        steps.add(ProofStep.END);
        return core;
    }

    /** Whether one of these applicants' options must block. It leaves the facts as they were. */
    private boolean hasConflict(int[] applicants, long work, List<ProofStep> steps) {
        steps.add(STABLE);
        return effort.within(Long.MAX_VALUE, () -> {
            facts.supposeStrict(optionsOf(applicants));
            effort.spend(0);
            return effort.within(work, () -> conflicts.refute(applicants, steps));
        });
    }

    /** @param isExact whether each excused option is known to block, so that a matching which is left is worth judging */
    private boolean byCases(long count, boolean isExact, List<ProofStep> steps) {
        if (facts.isContradictory()) {
            return true;
        }
        if (count == 1) {
            steps.add(STABLE);
            facts.supposeStrict(optionsOf(everyone));
            effort.spend(0);
            return isExact ? refuteOrJudge(steps) : effort.within(allowance, () -> conflicts.refute(everyone, steps));
        }
        int[] nearest = nearestToConflict(everyone);
        int[] options = Arrays.stream(optionsOf(nearest.length == 0 ? everyone : nearest))
                .filter(option -> option + 1 < table.endOption(table.applicant(option)))
                .toArray();
        int done = 0;
        int nextTrial = 1;
        for (int size = 1; done < options.length && !facts.isContradictory(); ) {
            int[] group = Arrays.copyOfRange(options, done, Math.min(options.length, done + size));
            if (!excludeBlocking(group, count, steps)) {
                if (group.length == 1) {
                    return false;
                }
                size = group.length / 2;
                continue;
            }
            done += group.length;
            // With more than one pair to spend, two options of a group might both block.
            size = count == 2 ? 2 * size : 1;
            if (done >= nextTrial) {
                nextTrial = 2 * done;
                int[] strict = Arrays.stream(options, 0, done)
                        .map(table::applicant)
                        .distinct()
                        .sorted()
                        .toArray();
                if (effort.within(allowance, () -> conflicts.refute(strict, steps))) {
                    return true;
                }
            }
        }
        return refuteOrJudge(steps);
    }

    /** Refutes that one of a group of options blocks, and then supposes that none does. */
    private boolean excludeBlocking(int[] group, long count, List<ProofStep> steps) {
        List<ProofStep> inner = new ArrayList<>(List.of(ProofStep.of(Verb.BLOCKS, group)));
        boolean isRefuted = effort.within(Long.MAX_VALUE, () -> {
            facts.supposeBlocking(group);
            return byCases(count - 1, group.length == 1, inner);
        });
        if (isRefuted) {
            steps.addAll(inner);
            steps.add(ProofStep.END);
            facts.supposeStrict(group);
        }
        return isRefuted;
    }

    /** A matching with too few blocking options may exist and yet lack the stability, which only the verifier can tell. */
    private boolean refuteOrJudge(List<ProofStep> steps) {
        return conflicts.refute(everyone, steps)
                || ProofSearch.tryEveryMatching(
                        facts, effort, new Assertion(Assertion.Kind.NONE_EXISTS, stability, 0), 1, steps);
    }

    /** These applicants by their distance from a conflict among them, nearest first; empty if they have no conflict. */
    private int[] nearestToConflict(int[] pool) {
        IntList order = new IntList();
        effort.within(Long.MAX_VALUE, () -> {
            facts.supposeStrict(optionsOf(pool));
            effort.spend(0);
            long before = effort.spent();
            if (facts.isContradictory()) {
                order.add(facts.contradictedApplicant());
            } else {
                conflicts.among(pool, 1, Long.MAX_VALUE, 0).stream()
                        .map(Conflict::applicants)
                        .flatMapToInt(Arrays::stream)
                        .forEach(order::add);
            }
            allowance = Math.max(allowance, 4 * (effort.spent() - before));
            return true;
        });
        if (order.size() == 0) {
            return new int[0];
        }
        spread(order);
        return IntStream.concat(Arrays.stream(order.toArray()), Arrays.stream(pool))
                .filter(applicant -> Arrays.binarySearch(pool, applicant) >= 0)
                .distinct()
                .toArray();
    }

    /** Adds, breadth first, every applicant that shares a limit with one of the list. */
    private void spread(IntList order) {
        SlotTable slots = table.slots();
        BitSet seenLimits = new BitSet();
        BitSet seen = new BitSet();
        Arrays.stream(order.toArray()).forEach(seen::set);
        for (int at = 0; at < order.size(); at++) {
            int end = table.firstEntry(table.endOption(order.get(at)));
            for (int entry = table.firstEntry(table.firstOption(order.get(at))); entry < end; entry++) {
                int limit = slots.limit(table.slot(entry));
                for (int slot = slots.firstSlot(limit); !seenLimits.get(limit) && slot < slots.endSlot(limit); slot++) {
                    if (!seen.get(slots.applicant(slot))) {
                        seen.set(slots.applicant(slot));
                        order.add(slots.applicant(slot));
                    }
                }
                seenLimits.set(limit);
            }
        }
        effort.spend(slots.slotCount());
    }

    private int[] optionsOf(int[] applicants) {
        IntList options = new IntList();
        for (int applicant : applicants) {
            for (int option = table.firstOption(applicant); option < table.endOption(applicant); option++) {
                if (facts.isUnjudged(option)) {
                    options.add(option);
                }
            }
        }
        return options.toArray();
    }
}
