package dev.berth.verify;

import dev.berth.market.Assignment;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Lottery;
import dev.berth.market.Matching;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one agent is placed, and why not higher. It names no other agent, so it can be shown to the applicant.
 *
 * @param hospital null if the agent is not placed
 * @param choice the hospital's position in the agent's list as submitted, from 1; null if the agent is not placed
 * @param reasons one for each hospital that the agent listed above its place, in its order after the lottery
 */
public record Explanation(
        String agent,
        int size,
        @Nullable String hospital,
        @Nullable Integer choice,
        List<Reason> reasons) {
    public Explanation {
        reasons = List.copyOf(reasons);
    }

    /**
     * Explains a matching from elsewhere. This draws the lottery and reads every assignment.
     *
     * @throws InvalidInputException if the agent is unknown or the matching is not feasible
     */
    public static Explanation of(Instance instance, String seed, List<Assignment> assignments, String agent) {
        return of(instance, seed, matching(instance, seed, assignments), agent);
    }

    /**
     * Explains a feasible matching of the market that the seed draws from the instance. This reads only the lists of
     * the agent's better choices.
     *
     * @throws InvalidInputException if the agent is unknown
     */
    public static Explanation of(Instance instance, String seed, Matching matching, String agent) {
        int index = instance.agents().indexOf(agent);
        if (index < 0) {
            throw new InvalidInputException(
                    "unknown-agent", Feasibility.unknown(agent, "an agent", instance.agents(), true), "");
        }
        return new Explainer(instance, seed, matching, index).explain();
    }

    /**
     * The matching to keep for explaining many agents.
     *
     * @throws InvalidInputException if the assignments are not feasible
     */
    public static Matching matching(Instance instance, String seed, List<Assignment> assignments) {
        return Feasibility.of(Lottery.draw(instance, seed), assignments).matching();
    }

    /** The outcome in plain words, addressed to the applicant. */
    public String sentence() {
        if (hospital != null) {
            return "You have a place at " + hospital + ", choice " + choice + " on your list.";
        }
        return reasons.isEmpty()
                ? "You could not be placed, because your application lists no choices."
                : "You could not be placed at any of your choices.";
    }
}
