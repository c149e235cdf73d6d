package dev.berth.allocate;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Assignment;
import dev.berth.market.Market;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.verify.Verdict;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A verified matching. Its stability, size and blocking pairs come from the verifier. Immutable. */
public final class Placed {
    private final Matching matching;
    private final Verdict verdict;
    private final long sizeBound;

    Placed(Matching matching, Verdict verdict, long sizeBound) {
        this.matching = matching;
        this.verdict = verdict;
        this.sizeBound = sizeBound;
    }

    /** The matching by number, on the market after the lottery. */
    public Matching matching() {
        return matching;
    }

    /** The strongest notion that holds. */
    public Stability stability() {
        return verdict.stability();
    }

    /** The sum of the sizes placed. */
    public long size() {
        return verdict.size();
    }

    /** A proved upper bound on the size of any matching with the stability that was asked for. */
    public long sizeBound() {
        return sizeBound;
    }

    public long blockingPairs() {
        return verdict.blockingPairs();
    }

    /** The placed agents in the order of their ids. Each element is made when it is read. */
    public List<Assignment> assignments() {
        Market market = matching.market();
        return new AgentView<>(
                agents(true),
                agent -> new Assignment(
                        market.agents().id(agent),
                        market.hospitals().id(matching.hospitalOf(agent)),
                        market.choiceOf(matching.pairOf(agent))));
    }

    /** The ids of the other agents, in order. */
    public List<String> unmatched() {
        return new AgentView<>(agents(false), matching.market().agents()::id);
    }

    public Summary summary() {
        return Summary.of(matching, verdict);
    }

    private int[] agents(boolean placed) {
        int[] agents = new int[matching.market().agentCount()];
        int count = 0;
        for (int agent = 0; agent < agents.length; agent++) {
            if ((matching.pairOf(agent) != UNPLACED) == placed) {
                agents[count++] = agent;
            }
        }
        return Arrays.copyOf(agents, count);
    }

    private static final class AgentView<T> extends AbstractList<T> implements RandomAccess {
        private final int[] agents;
        private final IntFunction<T> element;

        AgentView(int[] agents, IntFunction<T> element) {
            this.agents = agents;
            this.element = element;
        }

        @Override
        public T get(int index) {
            return element.apply(agents[index]);
        }

        @Override
        public int size() {
            return agents.length;
        }
    }
}
