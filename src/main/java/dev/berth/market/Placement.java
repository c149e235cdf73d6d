package dev.berth.market;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one agent got, be it nothing.
 *
 * @param hospital null if the agent is unplaced
 * @param choice the position of the hospital in the agent's list as submitted, from 1; 0 if the agent is unplaced
 */
public record Placement(String agent, int size, @Nullable String hospital, int choice) {
    /** One for each agent, in the order of their ids. Each is made when it is read. */
    public static List<Placement> of(Matching matching) {
        Market market = matching.market();
        return new AbstractList<>() {
            @Override
            public Placement get(int agent) {
                int pair = matching.pairOf(agent);
                boolean placed = pair != Matching.UNPLACED;
                return new Placement(
                        market.agents().id(agent),
                        market.size(agent),
                        placed ? market.hospitals().id(market.hospitalOf(pair)) : null,
                        placed ? market.choiceOf(pair) : 0);
            }

            @Override
            public int size() {
                return market.agentCount();
            }
        };
    }
}
