package dev.berth.verify;

import dev.berth.market.Assignment;
import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Matching;
import dev.berth.market.MatchingView;
import dev.berth.market.Problem;
import dev.berth.market.profile.ProfileSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A matching that is read once and kept, to explain many agents. Any number of threads may ask. */
public final class Explainer {
    private final Draw draw;
    private final Instance instance;
    private final MatchingView matching;

    /** Null without rules. Its table of limits grows when it meets a kind that a hospital leaves out, so it is locked. */
    private final @Nullable RuleFeasibility underRules;

    private @Nullable WaitingLists waitingLists;

    private Explainer(Draw draw, MatchingView matching, @Nullable RuleFeasibility underRules) {
        this.draw = draw;
        this.instance = draw.instance();
        this.matching = matching;
        this.underRules = underRules;
    }

    /**
     * Reads the matching.
     *
     * @throws InvalidInputException if the assignments are not feasible
     */
    public static Explainer of(Draw draw, Iterable<Assignment> assignments) {
        if (!draw.instance().hasRules()) {
            return new Explainer(
                    draw, Feasibility.of(draw.market(), assignments).matching(), null);
        }
        RuleFeasibility matching = RuleFeasibility.of(draw, assignments);
        List<Problem> problems = matching.check((applicant, got) -> {});
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        return new Explainer(draw, matching.matching(), matching);
    }

    /** The particulars of an agent's reason of the kind {@link Reason.Kind#FAMILY} at a hospital, both by number. */
    public FamilyObstacles familyObstacles(int agent, int hospital) {
        RuleFeasibility rules = Objects.requireNonNull(underRules, "A market without rules has no families");
        synchronized (rules) {
            return new RulesExplainer(rules, agent, ProfileSource.NONE).familyObstacles(hospital);
        }
    }

    private Explanation withoutPositions(int agent, ProfileSource profiles) {
        if (underRules == null) {
            return new SizesExplainer(draw, (Matching) matching, agent, profiles).explain();
        }
        synchronized (underRules) {
            return new RulesExplainer(underRules, agent, profiles).explain();
        }
    }

    public Instance instance() {
        return instance;
    }

    public MatchingView matching() {
        return matching;
    }

    /** They are worked out when they are first needed. */
    public synchronized WaitingLists waitingLists() {
        if (waitingLists == null) {
            waitingLists = WaitingLists.of(draw, matching);
        }
        return waitingLists;
    }

    /**
     * Once the waiting lists are known, this reads only what concerns the agent's better choices.
     *
     * @throws InvalidInputException if the agent is unknown
     */
    public Explanation explain(String agent) {
        return explain(agent, instance.profiles());
    }

    /** The same with names and details that are kept apart from the instance. */
    public Explanation explain(String agent, ProfileSource profiles) {
        int index = instance.agents().indexOf(agent);
        if (index < 0) {
            throw new InvalidInputException(
                    "unknown-agent", FeasibilityProblems.unknown(agent, "an agent", instance.agents(), true), "");
        }
        Explanation explanation = withoutPositions(index, profiles).withProfiles(profiles);
        return explanation.withReasons(explanation.reasons().stream()
                .map(reason -> reason.withWaitingPosition(
                        waitingLists().position(index, instance.hospitals().indexOf(reason.hospital()))))
                .toList());
    }
}
