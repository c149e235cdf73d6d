package dev.berth.verify;

import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded markets for the {@link Oracle}, in the text form of {@link Markets} so that a failure can print them. */
public final class RandomMarkets {
    private RandomMarkets() {}

    /** Three to seven agents of sizes 1 to 3 and up to three hospitals, without ties. */
    public static Market small(long seed) {
        return Markets.market(smallText(seed));
    }

    public static String smallText(long seed) {
        Random random = random(seed);
        return text(random, 3 + random.nextInt(5), 1 + random.nextInt(3), 3, 0);
    }

    /** The first small markets whose largest sizes differ between the notions. */
    public static List<Market> tellingNotionsApart(int count) {
        List<Market> markets = new ArrayList<>();
        for (long seed = 0; markets.size() < count; seed++) {
            Market market = small(seed);
            Oracle.Optima optima = Oracle.solve(market);
            if (!optima.largest(Stability.STABLE).equals(optima.largest(Stability.OCCUPANCY))) {
                markets.add(market);
            }
        }
        return markets;
    }

    /** A generator whose first draws are unrelated for neighbouring seeds. */
    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /**
     * A market with some one-sided entries and now and then a capacity of 0.
     *
     * @param ties the chance that an entry is tied with the one before it
     */
    public static String text(Random random, int agents, int hospitals, int largestSize, double ties) {
        int largestCapacity = Math.max(largestSize + 1, agents * (largestSize + 1) / (3 * hospitals) + 1);
        List<String> agentRows = new ArrayList<>();
        for (int agent = 0; agent < agents; agent++) {
            agentRows.add("a" + agent + "*" + (1 + random.nextInt(largestSize)) + ":"
                    + list(random, "h", hospitals, 0.85, ties));
        }
        List<String> hospitalRows = new ArrayList<>();
        for (int hospital = 0; hospital < hospitals; hospital++) {
            int capacity = random.nextInt(25) == 0 ? 0 : 1 + random.nextInt(largestCapacity);
            hospitalRows.add("h" + hospital + "*" + capacity + ":" + list(random, "a", agents, 0.95, ties));
        }
        return String.join("; ", agentRows) + " | " + String.join("; ", hospitalRows);
    }

    /** A feasible matching in which agents, in random order, take the best seats that are left. */
    public static Matching greedyMatching(Random random, Market market) {
        int[] pairs = new int[market.agentCount()];
        long[] loads = new long[market.hospitalCount()];
        for (int agent : shuffled(random, market.agentCount())) {
            pairs[agent] = Matching.UNPLACED;
            for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
                int hospital = market.hospitalOf(pair);
                if (loads[hospital] + market.size(agent) <= market.capacity(hospital)) {
                    loads[hospital] += market.size(agent);
                    pairs[agent] = pair;
                    break;
                }
            }
        }
        return new Matching(market, pairs);
    }

    private static String list(Random random, String prefix, int count, double listed, double ties) {
        List<List<String>> groups = new ArrayList<>();
        for (int member : shuffled(random, count)) {
            if (random.nextDouble() < listed) {
                if (groups.isEmpty() || random.nextDouble() >= ties) {
                    groups.add(new ArrayList<>());
                }
                groups.get(groups.size() - 1).add(prefix + member);
            }
        }
        return groups.stream()
                .map(group -> group.size() == 1 ? " " + group.get(0) : " (" + String.join(" ", group) + ")")
                .collect(Collectors.joining());
    }

    private static List<Integer> shuffled(Random random, int count) {
        List<Integer> members =
                new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(members, random);
        return members;
    }
}
