package dev.berth.allocate;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Assignment;
import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.MatchingView;
import dev.berth.market.Members;
import dev.berth.market.Stability;
import dev.berth.market.rules.LimitLoad;
import dev.berth.verify.CheckedMatching;
import dev.berth.verify.ProtectedPairs;
import dev.berth.verify.Verdict;
import dev.berth.verify.WaitingLists;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A verified matching. Its stability, size and blocking pairs come from the verifier. Immutable. */
public final class Placed {
    private final Draw draw;
    private final MatchingView matching;
    private final List<LimitLoad> limitLoads;
    private final Verdict verdict;
    private final long sizeBound;
    private volatile @Nullable Summary summary;

    Placed(Draw draw, CheckedMatching checked, long sizeBound) {
        this.draw = draw;
        this.matching = Objects.requireNonNull(checked.matching());
        this.limitLoads = List.copyOf(checked.limitLoads());
        this.verdict = checked.verdict();
        this.sizeBound = sizeBound;
    }

    /** The matching by number. */
    public MatchingView matching() {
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

    /** In a market with rules, the applicants that have a blocking option; otherwise null. */
    public @Nullable Long blockingApplicants() {
        return verdict.blockingApplicants();
    }

    /** In a market with rules, the load of every capacity, kind of seat and quota; otherwise empty. */
    public List<LimitLoad> limitLoads() {
        return limitLoads;
    }

    /** The placed agents in the order of their ids. Each element is made when it is read. */
    public List<Assignment> assignments() {
        Members members = matching.members();
        return new AgentView<>(
                agents(true),
                agent -> new Assignment(
                        members.agents().id(agent),
                        members.hospitals().id(matching.hospitalOf(agent)),
                        matching.choiceOf(agent),
                        matching.stays(agent)));
    }

    /** The ids of the other agents, in order. */
    public List<String> unmatched() {
        return new AgentView<>(agents(false), matching.members().agents()::id);
    }

    /** The instance that this is a matching of. */
    public Instance instance() {
        return draw.instance();
    }

    /** Who waits for a seat at each hospital. Each call works the lists out anew. */
    public WaitingLists waitingLists() {
        return WaitingLists.of(draw, matching);
    }

    long protectedPairs() {
        return ProtectedPairs.count(draw, matching);
    }

    public Summary summary() {
        Summary known = summary;
        if (known == null) {
            known = Summary.of(matching, verdict);
            summary = known;
        }
        return known;
    }

    private int[] agents(boolean placed) {
        int[] agents = new int[matching.members().agentCount()];
        int count = 0;
        for (int agent = 0; agent < agents.length; agent++) {
            if ((matching.hospitalOf(agent) != UNPLACED) == placed) {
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
