package dev.berth.allocate;

import dev.berth.market.Instance;
import dev.berth.market.Lists;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.Holdings;
import dev.berth.market.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * The counts that decide how much memory an instance needs. They are found without building a family's rows, so a
 * market can be turned away before it is tried.
 *
 * @param listEntries the entries of all lists, the cells of all families' rows, and one for each hospital
 * @param claims in a market with rules, about how many claims its options make on limits; otherwise null
 */
public record InstanceSize(
        int agents, int listEntries, @Nullable Long claims) {
    /** A family's rows share most of their claims, which are stored once. So this many of them count as one. */
    private static final int ROW_CLAIMS_PER_CLAIM = 4;

    /** Where no matching is stable, the search states the market as clauses, up to a limit on their memory. */
    private static final long CLAUSE_BYTES_PER_CLAIM = 700;

    private static final long MOST_CLAUSE_BYTES = 700L << 20;

    /** A hard search also keeps the hospitals' diagrams, a stack of cases and a little for each thread, up to a limit. */
    private static final long HARD_SEARCH_BYTES_PER_ENTRY = 400;

    private static final long MOST_HARD_SEARCH_BYTES = 96L << 20;

    public static InstanceSize of(Instance instance) {
        long entries = instance.rules().families().cellCount()
                + instance.agentLists().entryCount()
                + instance.hospitalLists().entryCount()
                + instance.quotaLists().entryCount()
                + instance.masterList().entryCount()
                + instance.hospitals().count();
        return new InstanceSize(
                instance.agents().count(),
                (int) Math.min(entries, Integer.MAX_VALUE),
                instance.hasRules() ? claims(instance) : null);
    }

    public boolean hasRules() {
        return claims != null;
    }

    /** All counts together, as a rough measure of work. */
    public long total() {
        return (long) agents + listEntries + (claims == null ? 0 : claims);
    }

    /** A generous estimate of the heap, in bytes, that reading and allocating the instance takes at its peak. */
    public long memoryNeeded(Options options) {
        boolean mayBeHard = options.objective() != Objective.ANY || options.stability() != Stability.OCCUPANCY;
        long hard = Math.min(listEntries * HARD_SEARCH_BYTES_PER_ENTRY, MOST_HARD_SEARCH_BYTES);
        return Math.max(memoryUnlessHard(options), mayBeHard && !hasRules() ? hard : 0);
    }

    /** The same without what the search takes only once it has turned out to be hard. */
    public long memoryUnlessHard(Options options) {
        boolean byOptions = hasRules() || options.stability() == Stability.NON_WASTEFUL;
        Stability easiest = byOptions ? Stability.NON_WASTEFUL : Stability.OCCUPANCY;
        boolean searches = options.objective() != Objective.ANY
                || options.ties() == Ties.OPTIMISE
                || (options.stability() != easiest && options.stability() != Options.DEFAULT.stability());
        long lists = (64 << 10) + agents * (searches ? 320L : 200L) + listEntries * (searches ? 56L : 32L);
        long claimCount = claims != null ? claims : byOptions ? listEntries : 0;
        long clauses = searches ? Math.min(claimCount * CLAUSE_BYTES_PER_CLAIM, MOST_CLAUSE_BYTES) : 0;
        // The search with ties keeps the market several times: as drawn, reduced, and split into components.
        long copies = options.ties() == Ties.OPTIMISE && !byOptions ? listEntries * 64L : 0;
        // A certificate has its own table of the market, with about as many bytes again as the lists have.
        long proof = options.certificate() ? agents * 100L + listEntries * 64L + claimCount * 100 : 0;
        return lists + copies + proof + claimCount * (searches ? 320 : 200) + clauses;
    }

    /** The same for reading it and explaining a matching, which solves nothing. */
    public long memoryToExplain() {
        return (64 << 10) + agents * 200L + listEntries * 32L;
    }

    /** At a hospital, an agent may draw on the capacity, on the seats of each kind that it needs, and on each quota. */
    private static long claims(Instance instance) {
        Rules rules = instance.rules();
        Lists lists = instance.agentLists();
        long claims = 0;
        int mostKindsOfAMember = 0;
        for (int agent = 0; agent < instance.agents().count(); agent++) {
            int kinds = rules.needs().end(agent) - rules.needs().start(agent);
            for (int entry = lists.start(agent); entry < lists.end(agent); entry++) {
                claims += limitsAt(lists.target(entry), kinds, rules);
            }
            int held = rules.holdings().heldBy(agent);
            claims += held == Holdings.NONE ? 0 : limitsAt(held, kinds, rules);
            if (rules.families().of(agent) != Families.NONE) {
                mostKindsOfAMember = Math.max(mostKindsOfAMember, kinds);
            }
        }
        long mostLimitsOfACell = 0;
        for (int hospital = 0; hospital < instance.hospitals().count(); hospital++) {
            mostLimitsOfACell = Math.max(mostLimitsOfACell, limitsAt(hospital, mostKindsOfAMember, rules));
        }
        return claims + rules.families().cellCount() * mostLimitsOfACell / ROW_CLAIMS_PER_CLAIM;
    }

    private static long limitsAt(int hospital, int kindsNeeded, Rules rules) {
        return (rules.hasCapacity(hospital) ? 1L : 0L)
                + (rules.seats().isGiven(hospital) ? kindsNeeded : 0)
                + rules.quotas().of(hospital).length;
    }
}
