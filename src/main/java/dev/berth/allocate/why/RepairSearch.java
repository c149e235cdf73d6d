package dev.berth.allocate.why;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Progress;
import dev.berth.allocate.Status;
import dev.berth.allocate.why.Repair.ExtraSeats;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import dev.berth.market.rules.LimitId;
import dev.berth.prove.story.Story;
import dev.berth.prove.story.Storyteller;
import dev.berth.solve.CutShort;
import dev.berth.solve.Deadline;
import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for few further seats that give a market a stable matching. It takes one conflict at a time. It
 * first tries the seats whose lack its story cites, and then one seat at each of its limits, then two, and so on, until there
 * are fewer conflicts. A seat can also start a conflict, so only the solver and the verifier have the last word. Whatever time
 * is left goes into doing with fewer seats.
 */
final class RepairSearch {
    /** In a market with no more limits than this, every one is tried for a repair by a single seat. */
    private static final int FEW_LIMITS = 100;

    /** In a larger market, only so many limits of a conflict are tried. */
    private static final int NEAREST = 30;

    private static final int ROUNDS_PER_CONFLICT = 8;

    /** The further trials before seats that only move a conflict are taken. One part may hide several conflicts. */
    private static final int PATIENCE = 3;

    /** Keeps a capacity within the range of an int. */
    private static final int MOST_SEATS = 1_000_000_000;

    /** One trial may take this share of the time limit, so that a hard one leaves time for the others. */
    private static final double SHARE_OF_A_TRIAL = 0.2;

    private final Instance instance;
    private final Options trial;
    private final Deadline deadline;
    private final WorkCounter counter;
    private final Monitor monitor;

    /** @param diagnosis of the market with these additions; null once that has a stable matching */
    private record Partial(
            List<ExtraSeats> additions, @Nullable Diagnosis diagnosis) {}

    RepairSearch(Instance instance, Options options, Monitor caller, Deadline deadline, WorkCounter counter) {
        this.instance = instance;
        this.deadline = deadline;
        this.counter = counter;
        trial = options.withStability(Stability.STABLE)
                .withObjective(Objective.ANY)
                .withCertificate(false)
                .withTimeLimitSeconds(options.timeLimitSeconds() * SHARE_OF_A_TRIAL);
        monitor = new Monitor() {
            @Override
            public boolean stopRequested() {
                return deadline.isReached();
            }

            @Override
            public void progress(Progress progress) {}

            @Override
            public int threads() {
                return caller.threads();
            }
        };
    }

    /** @throws CutShort if the deadline is reached before there is any repair */
    @Nullable
    Repair run(Diagnosis first, @Nullable Story story) {
        if (first.conflicts().isEmpty()) {
            return null;
        }
        Partial partial = removeConflict(List.of(), first, story);
        // Removing one conflict may bring another to light, but this must not go on for ever.
        for (int round = 0; partial != null && partial.diagnosis != null; round++) {
            Diagnosis left = partial.diagnosis.narrowed(counter);
            Story next = Storyteller.tell(left.settled(), left.conflicts().subList(0, 1), counter)
                    .orElse(null);
            partial = round > ROUNDS_PER_CONFLICT * first.conflicts().size()
                    ? null
                    : removeConflict(partial.additions, left, next);
        }
        return partial == null ? null : new Repair(shrink(partial.additions, first));
    }

    /** Failing that, it takes seats that at least move the conflict to other applicants. */
    private @Nullable Partial removeConflict(List<ExtraSeats> additions, Diagnosis diagnosis, @Nullable Story story) {
        int heart = diagnosis.conflicts().get(0).applicants()[0];
        Partial moved = null;
        int trialsSinceMoved = 0;
        for (ExtraSeats extra : Stream.concat(lacking(story), sweep(diagnosis).stream())
                .distinct()
                .toList()) {
            List<ExtraSeats> more = plus(additions, extra.limit(), extra.seats());
            if (new Repair(more).seats() > MOST_SEATS) {
                continue;
            }
            Diagnosis next = diagnose(more);
            if (next.conflicts().isEmpty()) {
                if (isSolved(more)) {
                    return new Partial(more, null);
                }
            } else if (next.conflicts().size() < diagnosis.conflicts().size()) {
                return new Partial(more, next);
            } else if (moved == null && !next.narrowed(counter).turnsOn(heart)) {
                moved = new Partial(more, next);
            }
            if (moved != null && ++trialsSinceMoved > PATIENCE) {
                break;
            }
        }
        return moved;
    }

    /** The seats that are missing wherever the story finds no room, fewest first. */
    private static Stream<ExtraSeats> lacking(@Nullable Story story) {
        return Stream.ofNullable(story)
                .flatMap(told -> told.lines().stream())
                .flatMap(line -> line.reasons().stream())
                .filter(seats -> seats.left() < seats.needed() && seats.needed() - seats.left() <= MOST_SEATS)
                .map(seats -> new ExtraSeats(seats.limit(), (int) (seats.needed() - seats.left())))
                .sorted(Comparator.comparingInt(ExtraSeats::seats));
    }

    /** One seat at each limit that is worth a try, then two, and so on in growing steps. */
    private static List<ExtraSeats> sweep(Diagnosis diagnosis) {
        OptionTable table = diagnosis.settled().table();
        int count = table.slots().limitCount();
        List<LimitId> limits = Stream.concat(
                        diagnosis.placesOfFirst().stream().limit(NEAREST),
                        table
                                .limitIds(IntStream.range(0, count > FEW_LIMITS ? 0 : count)
                                        .toArray())
                                .stream())
                .distinct()
                .toList();
        long most = Math.min(4 * diagnosis.largestClaim(), MOST_SEATS);
        return IntStream.iterate(1, seats -> seats <= most, seats -> seats + Math.max(1, seats / 3))
                .boxed()
                .flatMap(seats -> limits.stream().map(limit -> new ExtraSeats(limit, seats)))
                .toList();
    }

    /** Tries each addition with fewer seats or none, and then fewer at a single limit. What it has when time is up still works. */
    private List<ExtraSeats> shrink(List<ExtraSeats> found, Diagnosis first) {
        List<ExtraSeats> best = found;
        try {
            for (ExtraSeats extra : found) {
                for (int left = extra.seats(), cut = left; cut > 0; cut /= 2) {
                    while (cut <= left && new Repair(best).seats() > cut && works(plus(best, extra.limit(), -cut))) {
                        best = plus(best, extra.limit(), -cut);
                        left -= cut;
                    }
                }
            }
            long seats =
                    first.conflicts().size() == 1 ? new Repair(best).seats() : Math.min(2, new Repair(best).seats());
            for (ExtraSeats extra : sweep(first)) {
                if (extra.seats() < seats && works(List.of(extra))) {
                    return List.of(extra);
                }
            }
            return best;
        } catch (CutShort e) {
            return best;
        }
    }

    private boolean works(List<ExtraSeats> additions) {
        return diagnose(additions).conflicts().isEmpty() && isSolved(additions);
    }

    private Diagnosis diagnose(List<ExtraSeats> additions) {
        deadline.check();
        return Diagnosis.of(trial.draw(MoreSeats.add(instance, additions)), Diagnosis.SHORT_WORK, counter);
    }

    private boolean isSolved(List<ExtraSeats> additions) {
        deadline.check();
        return Allocator.allocate(MoreSeats.add(instance, additions), trial, monitor)
                        .status()
                == Status.SOLVED;
    }

    private static List<ExtraSeats> plus(List<ExtraSeats> additions, LimitId limit, int seats) {
        Map<LimitId, Integer> sums = new LinkedHashMap<>();
        additions.forEach(extra -> sums.put(extra.limit(), extra.seats()));
        sums.merge(limit, seats, Integer::sum);
        List<ExtraSeats> all = new ArrayList<>();
        sums.forEach((where, sum) -> all.add(new ExtraSeats(where, sum)));
        all.removeIf(extra -> extra.seats() == 0);
        return all;
    }
}
