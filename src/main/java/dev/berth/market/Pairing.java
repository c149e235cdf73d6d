package dev.berth.market;

import dev.berth.market.text.Text;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the pairs that both sides list, and warns of every entry that is dropped. It takes linear time, except that a
 * hospital which follows the master list has its applicants sorted.
 *
 * <p>It works on one hospital at a time. It marks the agents that list the hospital, and then walks the hospital's own
 * order. Say that ann and bob list leeds, and leeds lists bob and cy. Ann and bob are marked. The walk meets bob, who is
 * marked, so the two form a pair. It meets cy, who is not marked, so that entry is dropped. Ann is still marked at the
 * end, so her entry is dropped too.
 */
final class Pairing {
    private static final int NONE = -1;
    /** Stands in {@link #entryOfAgent} once the walk has met the agent, so that a second meeting is a repeat. */
    private static final int MET = -2;

    private final Members members;
    private final Lists agentLists;
    private final Lists hospitalLists;
    private final Lists masterList;
    private final Findings findings;

    /**
     * The entries of the agents' lists are first grouped by the hospital that they name. This is where each group starts.
     * The groups stand in {@link #pairAt} and their agents in {@link #applicants}, so that they take no memory of their
     * own. A hospital has no more slots than applications, so filling its slots overwrites no later group.
     */
    private final int[] firstApplication;

    /** In the end, the array is used again for the choice of each pair. */
    private final int[] applicants;
    /** For the hospital at hand, the entry by which each agent lists it. */
    private final int[] entryOfAgent;
    /** For each agent, its entry in the master list; empty without one. */
    private final int[] masterEntry;
    /** For each agent, its position in the master list. In [ann, [bob, cy]], ann has 1, and bob and cy have 2. */
    private final int[] masterTier;

    private final int[] slotOfEntry;

    /** The agent of each slot. These are the hospitals' own lists for as long as no entry has been dropped from them. */
    private int[] agentAt;

    /** For each slot, the agent's entry; in the end, its pair. */
    private final int[] pairAt;

    private final BitSet tiedSlots = new BitSet();
    private int slots;
    private int lastTier;

    Pairing(Members members, Lists agentLists, Lists hospitalLists, Lists masterList, Findings findings) {
        this.members = members;
        this.agentLists = agentLists;
        this.hospitalLists = hospitalLists;
        this.masterList = masterList;
        this.findings = findings;
        int agents = members.sizes().length;
        applicants = new int[agentLists.entryCount()];
        firstApplication = new int[members.capacities().length + 1];
        entryOfAgent = filled(agents);
        masterEntry = filled(masterList.isGiven(0) ? agents : 0);
        masterTier = new int[masterEntry.length];
        slotOfEntry = filled(agentLists.entryCount());

        pairAt = new int[agentLists.entryCount()];
        agentAt = hospitalLists.entries;
    }

    Market market() {
        groupApplications();
        indexMasterList();
        int[] firstSlot = new int[firstApplication.length];
        for (int hospital = 0; hospital + 1 < firstSlot.length; hospital++) {
            fillSlots(hospital);
            firstSlot[hospital + 1] = slots;
        }
        Market market = numberPairs(firstSlot);
        warnOfOversizedAgents(market);
        return market;
    }

    private void groupApplications() {
        for (int hospital : agentLists.entries) {
            firstApplication[hospital + 1]++;
        }
        for (int hospital = 1; hospital < firstApplication.length; hospital++) {
            firstApplication[hospital] += firstApplication[hospital - 1];
        }
        int[] next = firstApplication.clone();
        for (int agent = 0; agent < entryOfAgent.length; agent++) {
            for (int entry = agentLists.start(agent); entry < agentLists.end(agent); entry++) {
                int application = next[agentLists.target(entry)]++;
                applicants[application] = agent;
                pairAt[application] = entry;
            }
        }
    }

    private void indexMasterList() {
        int tier = 0;
        for (int entry = 0; entry < masterList.entryCount(); entry++) {
            int agent = masterList.target(entry);
            tier += masterList.isTiedWithPrevious(entry) ? 0 : 1;
            if (masterEntry[agent] == NONE) {
                masterEntry[agent] = entry;
                masterTier[agent] = tier;
            } else {
                warnOfRepeat("the master list", Text.quote(members.agents().id(agent)));
            }
        }
    }

    private void fillSlots(int hospital) {
        int from = firstApplication[hospital];
        int to = firstApplication[hospital + 1];
        for (int i = from; i < to; i++) {
            int agent = applicants[i];
            if (entryOfAgent[agent] == NONE) {
                entryOfAgent[agent] = pairAt[i];
            } else {
                warnOfRepeat(agentName(agent), hospitalName(hospital));
            }
        }
        lastTier = NONE;
        if (hospitalLists.isGiven(hospital)) {
            followOwnList(hospital);
        } else {
            followMasterList(from, to);
        }
        for (int i = from; i < to; i++) {
            int agent = applicants[i];
            if (entryOfAgent[agent] >= 0) {
                warnOfOneSided(agent, hospital, true);
            }
            entryOfAgent[agent] = NONE;
        }
        for (int entry = hospitalLists.start(hospital); entry < hospitalLists.end(hospital); entry++) {
            entryOfAgent[hospitalLists.target(entry)] = NONE;
        }
    }

    private void followOwnList(int hospital) {
        int tier = 0;
        for (int entry = hospitalLists.start(hospital); entry < hospitalLists.end(hospital); entry++) {
            int agent = hospitalLists.target(entry);
            tier += hospitalLists.isTiedWithPrevious(entry) ? 0 : 1;
            if (entryOfAgent[agent] >= 0) {
                addSlot(agent, tier);
            } else if (entryOfAgent[agent] == MET) {
                warnOfRepeat(hospitalName(hospital), agentName(agent));
            } else {
                entryOfAgent[agent] = MET;
                warnOfOneSided(agent, hospital, false);
            }
        }
    }

    /** Without a master list, all applicants are in one tier. */
    private void followMasterList(int from, int to) {
        boolean ranked = masterList.isGiven(0);
        long[] ordered = new long[to - from];
        for (int i = from; i < to; i++) {
            int agent = applicants[i];
            ordered[i - from] = (long) (ranked ? masterEntry[agent] : 0) << 32 | agent;
        }
        Arrays.sort(ordered);
        for (long applicant : ordered) {
            int agent = (int) applicant;
            if (applicant >= 0 && entryOfAgent[agent] >= 0) {
                addSlot(agent, ranked ? masterTier[agent] : 0);
            }
        }
    }

    private void addSlot(int agent, int tier) {
        if (tier == lastTier) {
            tiedSlots.set(slots);
        }
        lastTier = tier;
        slotOfEntry[entryOfAgent[agent]] = slots;
        pairAt[slots] = entryOfAgent[agent];
        entryOfAgent[agent] = MET;
        if (agentAt == hospitalLists.entries && (slots == agentAt.length || agentAt[slots] != agent)) {
            agentAt = Arrays.copyOf(agentAt, pairAt.length);
        }
        if (agentAt != hospitalLists.entries) {
            agentAt[slots] = agent;
        }
        slots++;
    }

    private Market numberPairs(int[] firstSlot) {
        boolean allKept = slots == agentLists.entryCount();
        int[] firstPair = new int[entryOfAgent.length + 1];
        // If no entry was dropped, pair n is entry n. The entries' arrays then serve for the pairs too.
        int[] hospitalOf = allKept ? agentLists.entries : new int[slots];
        int[] slotOf = allKept ? slotOfEntry : new int[slots];

        int[] choices = allKept ? applicants : new int[slots];
        BitSet tiedPairs = new BitSet();
        int pair = 0;
        for (int agent = 0; agent < entryOfAgent.length; agent++) {
            int choice = 0;
            for (int entry = agentLists.start(agent); entry < agentLists.end(agent); entry++) {
                choice += agentLists.isTiedWithPrevious(entry) ? 0 : 1;
                if (slotOfEntry[entry] != NONE) {
                    if (pair > firstPair[agent] && choices[pair - 1] == choice) {
                        tiedPairs.set(pair);
                    }
                    if (!allKept) {
                        hospitalOf[pair] = agentLists.target(entry);
                        slotOf[pair] = slotOfEntry[entry];
                        pairAt[slotOf[pair]] = pair;
                    }
                    choices[pair++] = choice;
                }
            }
            firstPair[agent + 1] = pair;
        }
        return new Market(
                members,
                new Market.Order(firstPair, hospitalOf, slotOf, tiedPairs),
                new Market.Order(
                        firstSlot,
                        agentAt.length == slots ? agentAt : Arrays.copyOf(agentAt, slots),
                        allKept ? pairAt : Arrays.copyOf(pairAt, slots),
                        tiedSlots),
                choices);
    }

    private void warnOfOversizedAgents(Market market) {
        for (int agent = 0; agent < market.agentCount(); agent++) {
            int pair = market.firstPair(agent);
            while (pair < market.endPair(agent) && market.size(agent) > market.capacity(market.hospitalOf(pair))) {
                pair++;
            }
            if (pair == market.endPair(agent) && pair > market.firstPair(agent)) {
                int oversized = agent;
                ListWarnings.tooLarge(findings, () -> agentName(oversized) + " of size " + market.size(oversized));
            }
        }
    }

    private void warnOfOneSided(int agent, int hospital, boolean byAgent) {
        ListWarnings.oneSided(
                findings,
                () -> byAgent
                        ? "agent " + agentName(agent) + " lists " + hospitalName(hospital)
                        : "hospital " + hospitalName(hospital) + " lists " + agentName(agent));
    }

    private void warnOfRepeat(String owner, String target) {
        ListWarnings.repeat(findings, () -> owner + " repeats " + target);
    }

    private String agentName(int agent) {
        return Text.quote(members.agents().id(agent));
    }

    private String hospitalName(int hospital) {
        return Text.quote(members.hospitals().id(hospital));
    }

    private static int[] filled(int length) {
        int[] values = new int[length];
        Arrays.fill(values, NONE);
        return values;
    }
}
