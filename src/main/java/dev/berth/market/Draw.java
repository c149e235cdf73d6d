package dev.berth.market;

import dev.berth.market.ids.Ids;
import dev.berth.market.rules.Family;
import dev.berth.market.rules.FamilyPattern;
import dev.berth.market.rules.PatternRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance together with its lottery: the market that is solved, verified and explained. The tickets are drawn when
 * they are first needed. Any number of threads may use it.
 */
public final class Draw {
    private final Instance instance;
    private final String seed;
    private final Ties ties;
    private @Nullable Market market;
    private volatile int @Nullable [] lotteryRanks;

    /**
     * An agent's own list without repeats, with each tie in the order of the lottery.
     *
     * @param choices the position of each hospital in the list as submitted, from 1, which the members of a tie share
     */
    public record OwnList(int[] hospitals, int[] choices) {}

    public Draw(Instance instance, String seed, Ties ties) {
        this.instance = instance;
        this.seed = seed;
        this.ties = ties;
    }

    /** The draw to check a matching from elsewhere against. Without a seed, tied entries count as equal. */
    public static Draw forChecking(Instance instance, @Nullable String seed, Ties ties) {
        return seed == null ? new Draw(instance, Lottery.DEFAULT_SEED, Ties.OPTIMISE) : new Draw(instance, seed, ties);
    }

    public Instance instance() {
        return instance;
    }

    public String seed() {
        return seed;
    }

    public Ties ties() {
        return ties;
    }

    /** The pairs of an instance without rules. Ties are broken by the lottery, or kept if they are optimised. */
    public synchronized Market market() {
        if (market == null) {
            market = ties == Ties.LOTTERY ? Lottery.draw(instance, seed) : instance.market();
        }
        return market;
    }

    /** The count of agents with a better ticket. It is 0 for all if no order has a tie for the tickets to break. */
    public int lotteryRank(int agent) {
        if (!instance.hasTiedPriorities()) {
            return 0;
        }
        int[] ranks = lotteryRanks;
        if (ranks == null) {
            ranks = new Lottery(seed).ranks(instance.agents());
            lotteryRanks = ranks;
        }
        return ranks[agent];
    }

    /** The agent's list, whether or not its hospitals list the agent in turn. */
    public OwnList list(int agent) {
        Lists lists = instance.agentLists();
        int[] hospitals = lists.distinctTargets(agent);
        int[] choices = new int[hospitals.length];
        if (!lists.hasTies() && !lists.hasRepeats()) {
            for (int entry = 0; entry < choices.length; entry++) {
                choices[entry] = entry + 1;
            }
            return new OwnList(hospitals, choices);
        }
        int position = 0;
        int kept = 0;
        for (int entry = lists.start(agent); kept < hospitals.length; entry++) {
            position += lists.isTiedWithPrevious(entry) ? 0 : 1;
            if (lists.target(entry) == hospitals[kept]) {
                choices[kept++] = position;
            }
        }
        for (int start = 0, end = 1; start < hospitals.length; start = end++) {
            while (end < hospitals.length && choices[end] == choices[start]) {
                end++;
            }
            if (end - start > 1) {
                sortByTicket(agent, hospitals, start, end);
            }
        }
        return new OwnList(hospitals, choices);
    }

    /**
     * A family's rows as {@link Family#rows} has them, not to be changed. A pattern's rows are built anew on each call,
     * and follow the lottery even when ties are optimised.
     */
    public int[] rows(Family family) {
        FamilyPattern pattern = family.pattern();
        if (pattern == null) {
            return family.rows();
        }
        int[][] lists = new int[family.members().length][];
        Arrays.setAll(lists, member -> list(family.members()[member]).hospitals());
        return new PatternRows(pattern, lists).build();
    }

    private void sortByTicket(int agent, int[] hospitals, int start, int end) {
        Lottery lottery = new Lottery(seed);
        Ids ids = instance.hospitals();
        String key = instance.agents().key(agent);
        int[] tie = Arrays.copyOfRange(hospitals, start, end);
        byte[][] tickets = new byte[tie.length][];
        Arrays.setAll(tickets, member -> lottery.ticket(key, ids.key(tie[member])));
        int[] sorted = IntStream.range(0, tie.length)
                .boxed()
                .sorted(Comparator.comparing(member -> tickets[member], Arrays::compareUnsigned))
                .mapToInt(member -> tie[member])
                .toArray();
        System.arraycopy(sorted, 0, hospitals, start, sorted.length);
    }
}
