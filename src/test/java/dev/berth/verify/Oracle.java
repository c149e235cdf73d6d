package dev.berth.verify;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Market;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The paper's definitions, by trying every subset and every matching. Sets of agents are bit masks, so a market has at
 * most 30 agents; {@link #solve} is quick up to about 8. Tied entries count as equal.
 */
public final class Oracle {
    private final Matching matching;
    private final Market market;

    private Oracle(Matching matching) {
        this.matching = matching;
        this.market = matching.market();
    }

    /** The best values among all matchings of a market. */
    public record Optima(Map<Stability, Long> sizes, Map<Stability, Long> pairs) {
        /** The largest size under a notion; empty if no matching has the notion. */
        public OptionalLong largest(Stability notion) {
            return sizes.containsKey(notion) ? OptionalLong.of(sizes.get(notion)) : OptionalLong.empty();
        }

        /** The fewest blocking pairs under a notion; empty if no matching has the notion. */
        public OptionalLong fewestBlockingPairs(Stability notion) {
            return pairs.containsKey(notion) ? OptionalLong.of(pairs.get(notion)) : OptionalLong.empty();
        }
    }

    public static Optima solve(Market market) {
        Optima optima = new Optima(new EnumMap<>(Stability.class), new EnumMap<>(Stability.class));
        forEachMatching(market, matching -> {
            Stability strongest = stability(matching);
            for (Stability notion : Verdict.NOTIONS) {
                if (strongest.implies(notion)) {
                    optima.sizes().merge(notion, size(matching), Math::max);
                    optima.pairs().merge(notion, blockingPairs(matching), Math::min);
                }
            }
        });
        return optima;
    }

    /** Visits every feasible matching. */
    public static void forEachMatching(Market market, Consumer<Matching> visitor) {
        extend(market, 0, new int[market.agentCount()], new long[market.hospitalCount()], visitor);
    }

    /** The strongest notion that a feasible matching has. */
    public static Stability stability(Matching matching) {
        Oracle oracle = new Oracle(matching);
        if (oracle.isBroken(Stability.OCCUPANCY)) {
            return Stability.NONE;
        }
        if (oracle.isBroken(Stability.FIRST_COALITION)) {
            return Stability.OCCUPANCY;
        }
        return oracle.isBroken(Stability.STABLE) ? Stability.FIRST_COALITION : Stability.STABLE;
    }

    public static long size(Matching matching) {
        long size = 0;
        for (int agent = 0; agent < matching.market().agentCount(); agent++) {
            size += matching.pairOf(agent) == UNPLACED ? 0 : matching.market().size(agent);
        }
        return size;
    }

    public static long blockingPairs(Matching matching) {
        long count = 0;
        for (int hospital = 0; hospital < matching.market().hospitalCount(); hospital++) {
            for (int agent = 0; agent < matching.market().agentCount(); agent++) {
                count += blocks(matching, Stability.STABLE, agent, hospital) ? 1 : 0;
            }
        }
        return count;
    }

    /** Whether this agent alone breaks the notion at this hospital. */
    public static boolean blocks(Matching matching, Stability notion, int agent, int hospital) {
        Oracle oracle = new Oracle(matching);
        return oracle.envies(agent, hospital) && oracle.canComeIn(notion, hospital, 1 << agent);
    }

    /** Whether the witness meets the notion's definition to the letter. */
    public static boolean confirms(Matching matching, Stability notion, Witness witness) {
        Oracle oracle = new Oracle(matching);
        int hospital = oracle.market.hospitals().indexOf(witness.hospital());
        int incoming = oracle.setOf(witness.incoming());
        int displaced = oracle.setOf(witness.displaced());
        return Integer.bitCount(incoming) == witness.incoming().size()
                && Integer.bitCount(displaced) == witness.displaced().size()
                && (witness.incoming().size() == 1 || notion == Stability.FIRST_COALITION)
                && (incoming & ~oracle.envious(hospital)) == 0
                && (displaced & ~oracle.occupants(hospital)) == 0
                && oracle.isExchange(notion, hospital, incoming, displaced);
    }

    private static void extend(Market market, int agent, int[] pairs, long[] loads, Consumer<Matching> visitor) {
        if (agent == pairs.length) {
            visitor.accept(new Matching(market, pairs));
            return;
        }
        pairs[agent] = UNPLACED;
        extend(market, agent + 1, pairs, loads, visitor);
        for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
            int hospital = market.hospitalOf(pair);
            loads[hospital] += market.size(agent);
            if (loads[hospital] <= market.capacity(hospital)) {
                pairs[agent] = pair;
                extend(market, agent + 1, pairs, loads, visitor);
            }
            loads[hospital] -= market.size(agent);
        }
    }

    private boolean isBroken(Stability notion) {
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            int envious = envious(hospital);
            for (int incoming = envious; incoming != 0; incoming = (incoming - 1) & envious) {
                boolean allowed = notion == Stability.FIRST_COALITION || Integer.bitCount(incoming) == 1;
                if (allowed && canComeIn(notion, hospital, incoming)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean canComeIn(Stability notion, int hospital, int incoming) {
        int occupants = occupants(hospital);
        for (int displaced = occupants; displaced != 0; displaced = (displaced - 1) & occupants) {
            if (isExchange(notion, hospital, incoming, displaced)) {
                return true;
            }
        }
        return isExchange(notion, hospital, incoming, 0);
    }

    private boolean isExchange(Stability notion, int hospital, int incoming, int displaced) {
        return (notion == Stability.STABLE || seats(incoming) >= seats(displaced))
                && seats(occupants(hospital)) - seats(displaced) + seats(incoming) <= market.capacity(hospital)
                && bestRank(hospital, incoming) < bestRank(hospital, displaced);
    }

    private boolean envies(int agent, int hospital) {
        int pair = market.findPair(agent, hospital);
        int own = matching.pairOf(agent);
        return pair >= 0 && (own == UNPLACED || rankOfPair(pair) < rankOfPair(own));
    }

    private int rankOfPair(int pair) {
        return market.isPairTiedWithPrevious(pair) ? rankOfPair(pair - 1) : pair;
    }

    private int bestRank(int hospital, int agents) {
        int rank = 0;
        for (int slot = market.firstSlot(hospital); slot < market.endSlot(hospital); slot++) {
            rank += market.isSlotTiedWithPrevious(slot) ? 0 : 1;
            if ((agents >> market.agentAt(slot) & 1) == 1) {
                return rank;
            }
        }
        return Integer.MAX_VALUE;
    }

    private int envious(int hospital) {
        int agents = 0;
        for (int agent = 0; agent < market.agentCount(); agent++) {
            agents |= envies(agent, hospital) ? 1 << agent : 0;
        }
        return agents;
    }

    private int occupants(int hospital) {
        int agents = 0;
        for (int agent = 0; agent < market.agentCount(); agent++) {
            agents |= matching.hospitalOf(agent) == hospital ? 1 << agent : 0;
        }
        return agents;
    }

    private long seats(int agents) {
        long seats = 0;
        for (int rest = agents; rest != 0; rest &= rest - 1) {
            seats += market.size(Integer.numberOfTrailingZeros(rest));
        }
        return seats;
    }

    private int setOf(List<String> ids) {
        return ids.stream().mapToInt(id -> 1 << market.agents().indexOf(id)).reduce(0, (set, agent) -> set | agent);
    }
}
