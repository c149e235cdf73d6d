package dev.berth.prove.story;

import dev.berth.market.Matching;
import dev.berth.prove.Conflicts.Conflict;
import dev.berth.prove.Narrowing;
import dev.berth.prove.story.Inference.Count;
import dev.berth.prove.story.Story.Contender;
import dev.berth.prove.story.Story.Move;
import dev.berth.prove.story.Story.Ranking;
import dev.berth.prove.story.Story.SeatCount;
import dev.berth.prove.story.Story.StoryLine;
import dev.berth.prove.story.Story.Wish;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import dev.berth.verify.certificate.Facts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the shortest refutation among a market's conflicts, and puts ids to its numbers. */
public final class Storyteller {
    /** Nobody would follow a longer story. */
    private static final int MOST_LINES = 40;

    private static final int CONFLICTS_TRIED = 8;
    private static final long WORK_FOR_EACH = 50_000_000;

    private final Contest contest;
    private final OptionTable table;
    private final SlotTable slots;
    private final List<Inference> steps;
    private final boolean isEnding;

    private Storyteller(Contest contest, List<Inference> steps, boolean isEnding) {
        this.isEnding = isEnding;
        this.contest = contest;
        this.steps = steps;
        table = contest.table;
        slots = contest.slots;
    }

    /**
     * The story of one of the conflicts. If each is too entangled for a short one, it is the end of the first one's proof.
     *
     * @throws dev.berth.solve.CutShort when the counter's deadline is reached
     */
    public static Optional<Story> tell(Facts settled, List<Conflict> conflicts, WorkCounter counter) {
        Optional<Story> whole = conflicts.stream()
                .limit(CONFLICTS_TRIED)
                .flatMap(conflict -> tell(settled, conflict, false, counter).stream())
                .min(Comparator.comparingInt(story -> story.lines().size()));
        if (whole.isPresent() || conflicts.isEmpty() || conflicts.get(0).steps().size() <= 2) {
            return whole;
        }
        int mark = settled.open();
        try {
            return tell(settled, new Narrowing(settled, counter).settleAllButLastCase(conflicts.get(0)), true, counter);
        } finally {
            settled.close(mark);
        }
    }

    private static Optional<Story> tell(Facts settled, Conflict conflict, boolean isEnding, WorkCounter counter) {
        Contest contest = new Contest(settled, conflict.applicants(), conflict.limits());
        return ShortRefutation.find(contest, WORK_FOR_EACH, counter)
                .filter(steps -> steps.size() <= MOST_LINES)
                .map(steps -> new Storyteller(contest, steps, isEnding).story());
    }

    private Story story() {
        List<Integer> applicants = steps.stream()
                .map(step -> table.applicant(step.option))
                .distinct()
                .toList();
        return new Story(
                applicants.stream().map(this::contender).toList(),
                steps.stream()
                        .flatMap(step -> step.counts.stream())
                        .map(Count::limit)
                        .distinct()
                        .map(limit -> ranking(limit, applicants))
                        .toList(),
                lines(),
                isEnding);
    }

    /** Goes through the steps that were kept, so that an outcome is stated only where they alone justify it. */
    private List<StoryLine> lines() {
        List<StoryLine> lines = new ArrayList<>();
        List<Inference> inForce = new ArrayList<>();
        for (Inference step : steps) {
            inForce.removeIf(earlier -> earlier.depth + (isSupposition(earlier) ? 1 : 0) > step.depth);
            inForce.add(step);
            int applicant = table.applicant(step.option);
            int[] remaining = table.options(applicant)
                    .filter(contest.settled::remains)
                    .filter(option -> inForce.stream()
                            .noneMatch(known -> table.applicant(known.option) == applicant
                                    && PlainReasoning.rulesOut(table, known, option)))
                    .toArray();
            lines.add(new StoryLine(
                    step.depth,
                    step.move,
                    wish(step.option),
                    step.counts.stream().map(this::seatCount).toList(),
                    remaining.length == 1 ? wish(remaining[0]) : null,
                    remaining.length == 0));
        }
        return lines;
    }

    private static boolean isSupposition(Inference step) {
        return step.move == Move.SUPPOSE_GETS || step.move == Move.SUPPOSE_MISSES;
    }

    private Contender contender(int applicant) {
        List<Wish> wishes = table.options(applicant)
                .filter(contest.settled::remains)
                .mapToObj(this::wish)
                .toList();
        List<Wish> closed = table.options(applicant)
                .filter(option ->
                        !contest.settled.remains(option) && steps.stream().anyMatch(step -> step.option == option))
                .mapToObj(this::wish)
                .toList();
        long size = Arrays.stream(table.members(applicant))
                .mapToLong(table.draw().instance()::size)
                .sum();
        return new Contender(wishes.get(0).agents(), size, wishes, closed);
    }

    private Ranking ranking(int limit, List<Integer> applicants) {
        List<List<String>> ties = new ArrayList<>();
        int endOfTie = 0;
        long taken = 0;
        for (int slot = slots.firstSlot(limit); slot < slots.endSlot(limit); slot++) {
            boolean isSettled = contest.settled.mayBeHeld(slot) && !contest.settled.isOpen(slot);
            taken += isSettled && !applicants.contains(slots.applicant(slot)) ? slots.amount(slot) : 0;
            if (applicants.contains(slots.applicant(slot))
                    && table.bestOption(slot) <= contest.settled.worstOption(slots.applicant(slot))) {
                if (slot >= endOfTie) {
                    ties.add(new ArrayList<>());
                }
                endOfTie = slots.endOfTie(slot);
                ties.get(ties.size() - 1).add(agentId(slots.agent(slot)));
            }
        }
        return new Ranking(table.limitIds(limit).get(0), slots.statedCapacity(limit), taken * slots.unit(limit), ties);
    }

    private SeatCount seatCount(Count count) {
        int unit = slots.unit(count.limit());
        int spare = count.outranksOthers() ? 0 : slots.statedCapacity(count.limit()) % unit;
        return new SeatCount(
                table.limitIds(count.limit()).get(0),
                count.needed() * unit,
                count.left() * unit + spare,
                count.others().stream()
                        .sorted()
                        .map(slot -> agentId(slots.agent(slot)))
                        .toList(),
                count.outranksOthers());
    }

    private Wish wish(int option) {
        List<@Nullable String> hospitals = new ArrayList<>();
        for (int hospital : table.hospitals(option)) {
            hospitals.add(
                    hospital == Matching.UNPLACED
                            ? null
                            : table.draw().instance().hospitals().id(hospital));
        }
        return new Wish(
                Arrays.stream(table.members(table.applicant(option)))
                        .mapToObj(this::agentId)
                        .toList(),
                hospitals);
    }

    private String agentId(int agent) {
        return table.draw().instance().agents().id(agent);
    }
}
