package dev.berth.allocate.why;

import dev.berth.allocate.Certifier;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Status;
import dev.berth.market.Instance;
import dev.berth.market.rules.LimitId;
import dev.berth.prove.story.Story;
import dev.berth.prove.story.Storyteller;
import dev.berth.solve.CutShort;
import dev.berth.solve.Deadline;
import dev.berth.solve.WorkCounter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a market has no stable matching, and what would give it one.
 *
 * @param conflicts how many separate groups of applicants were found that cannot be settled, each enough by itself
 * @param applicants how many the smallest of those groups has
 * @param places the limits that this group competes for
 * @param story the argument for one group; null if none is short enough to tell
 * @param repair null if none was found
 * @param cutShort whether the time limit or a stop request ended the search for any of this
 */
public record Impossibility(
        int conflicts,
        int applicants,
        List<LimitId> places,
        @Nullable Story story,
        @Nullable Repair repair,
        boolean cutShort) {
    public Impossibility {
        places = List.copyOf(places);
    }

    /** Whether a result with these figures has proved that no matching is stable. */
    public static boolean isProved(Status status, Objective objective, boolean optimal, long blockingPairs) {
        return status == Status.IMPOSSIBLE || (objective == Objective.FAIREST && optimal && blockingPairs > 0);
    }

    /** Takes a market that has no stable matching under these options, and works for at most their time limit. */
    public static Impossibility of(Instance instance, Options options, Monitor monitor) {
        Deadline deadline = Certifier.deadline(options.timeLimitSeconds(), monitor);
        WorkCounter counter = new WorkCounter(deadline, WorkCounter.MILLISECOND);
        Diagnosis diagnosis = null;
        Story story = null;
        Repair repair = null;
        boolean cutShort = false;
        try {
            diagnosis = Diagnosis.of(options.draw(instance), Long.MAX_VALUE, counter);
            diagnosis = diagnosis.narrowed(counter);
            story = Storyteller.tell(diagnosis.settled(), diagnosis.conflicts(), counter)
                    .orElse(null);
            repair = new RepairSearch(instance, options, monitor, deadline, counter).run(diagnosis, story);
        } catch (CutShort e) {
            cutShort = true;
        }
        if (diagnosis == null || diagnosis.conflicts().isEmpty()) {
            return new Impossibility(0, 0, List.of(), story, repair, cutShort);
        }
        return new Impossibility(
                diagnosis.conflicts().size(),
                diagnosis.conflicts().get(0).applicants().length,
                diagnosis.placesOfFirst(),
                story,
                repair,
                cutShort);
    }
}
