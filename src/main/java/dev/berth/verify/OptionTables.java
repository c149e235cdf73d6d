package dev.berth.verify;

import static dev.berth.market.Matching.UNPLACED;

import dev.berth.market.Draw;
import dev.berth.market.Market;
import dev.berth.market.ids.IntList;
import dev.berth.verify.ApplicantOptions.ListedOption;
import dev.berth.verify.LimitTable.Claim;
import dev.berth.verify.OptionTable.OptionRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Restates a market as an {@link OptionTable}, from the same definitions that the verifier judges matchings by. */
final class OptionTables {
    private final Draw draw;
    private final LimitTable limits;
    private final IntList ranks = new IntList();
    private final List<int[]> hospitals = new ArrayList<>();
    private final IntList firstEntries = new IntList();

    /** Until the slots are sorted, an entry is an index into {@link #claims}. */
    private final IntList entries = new IntList();

    private final List<Claim> claims = new ArrayList<>();

    private OptionTables(Draw draw) {
        this.draw = draw;
        this.limits = new LimitTable(draw);
    }

    /** Without rules, an agent's options are its pairs and then no place, and each hospital is one limit. */
    static OptionTable ofPairs(Draw draw) {
        Market market = draw.market();
        int[] firstSlots = new int[market.hospitalCount() + 1];
        int[][] places = new int[market.hospitalCount()][];
        int[] agents = new int[market.pairCount()];
        int[] amounts = new int[market.pairCount()];
        BitSet tied = new BitSet();
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            firstSlots[hospital + 1] = market.endSlot(hospital);
            places[hospital] = new int[] {hospital};
        }
        for (int slot = 0; slot < agents.length; slot++) {
            agents[slot] = market.agentAt(slot);
            amounts[slot] = market.size(agents[slot]);
            if (market.isSlotTiedWithPrevious(slot)) {
                tied.set(slot);
            }
        }
        int[] everyone = IntStream.range(0, market.agentCount()).toArray();
        int[] firstOptions = new int[everyone.length + 1];
        Arrays.setAll(firstOptions, agent -> agent == 0 ? 0 : market.endPair(agent - 1) + agent);
        SlotTable slots = new SlotTable(market.members().capacities(), firstSlots, agents, amounts, tied, everyone);
        return new OptionTable(draw, slots, everyone, firstOptions, rowsOfPairs(market, places));
    }

    private static OptionRows rowsOfPairs(Market market, int[][] places) {
        int count = market.pairCount() + market.agentCount();
        OptionRows rows =
                new OptionRows(new int[count], new int[count][], new int[count + 1], new int[market.pairCount()]);
        int[] nowhere = {UNPLACED};
        int option = 0;
        for (int agent = 0; agent < market.agentCount(); agent++) {
            int rank = 0;
            for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
                rank += market.isPairTiedWithPrevious(pair) ? 0 : 1;
                rows.ranks()[option] = rank;
                rows.hospitals()[option] = places[market.hospitalOf(pair)];
                rows.entries()[pair] = market.slotOf(pair);
                rows.firstEntries()[++option] = pair + 1;
            }
            rows.ranks()[option] = rank + 1;
            rows.hospitals()[option] = nowhere;
            rows.firstEntries()[++option] = market.endPair(agent);
        }
        return rows;
    }

    static OptionTable withRules(Draw draw) {
        return new OptionTables(draw).build();
    }

    private OptionTable build() {
        int[] applicantOfAgent = new int[draw.instance().agents().count()];
        IntList firstMembers = new IntList();
        IntList firstOptions = new IntList();
        firstOptions.add(0);
        firstEntries.add(0);
        for (int agent = 0; agent < applicantOfAgent.length; agent++) {
            if (ApplicantOptions.isFirstMember(draw.instance(), agent)) {
                ApplicantOptions applicant = ApplicantOptions.of(draw, agent);
                for (int member : applicant.members) {
                    applicantOfAgent[member] = firstMembers.size();
                }
                Map<Long, Integer> claimNumbers = new HashMap<>();
                applicant.options.forEach(option -> add(applicant.members, option, claimNumbers));
                firstMembers.add(agent);
                firstOptions.add(ranks.size());
            }
        }
        int[] slotOfClaim = new int[claims.size()];
        SlotTable slots = sortSlots(slotOfClaim, applicantOfAgent);
        int[] held = Arrays.stream(entries.toArray())
                .map(claim -> slotOfClaim[claim])
                .toArray();
        for (int option = 0; option < ranks.size(); option++) {
            Arrays.sort(held, firstEntries.get(option), firstEntries.get(option + 1));
        }
        OptionRows rows =
                new OptionRows(ranks.toArray(), hospitals.toArray(int[][]::new), firstEntries.toArray(), held);
        return new OptionTable(draw, slots, firstMembers.toArray(), firstOptions.toArray(), rows);
    }

    /**
     * Leaves out an option that can neither be got nor block, because an order omits a member or a claim does not fit
     * even alone. A holder's claim on a limit that the holders pass always fits, so it needs no slot.
     */
    private void add(int[] members, ListedOption option, Map<Long, Integer> claimNumbers) {
        List<Claim> made = new ArrayList<>();
        for (int member = 0; member < members.length; member++) {
            int hospital = option.hospitals()[member];
            if (hospital != UNPLACED) {
                if (!limits.isListed(members[member], hospital)) {
                    return;
                }
                made.addAll(limits.claims(members[member], hospital));
            }
        }
        for (Claim claim : made) {
            if (claim.rank() == LimitTable.OMITTED || !limits.fits(claim, 0)) {
                return;
            }
        }
        for (Claim claim : made) {
            if (!limits.isOverHeld(claim.limit())) {
                entries.add(claimNumbers.computeIfAbsent((long) claim.agent() << 32 | claim.limit(), key -> {
                    claims.add(claim);
                    return claims.size() - 1;
                }));
            }
        }
        ranks.add(option.rank());
        hospitals.add(option.hospitals());
        firstEntries.add(entries.size());
    }

    private SlotTable sortSlots(int[] slotOfClaim, int[] applicantOfAgent) {
        int[] firstSlots = new int[limits.count() + 1];
        claims.forEach(claim -> firstSlots[claim.limit() + 1]++);
        for (int limit = 0; limit < limits.count(); limit++) {
            firstSlots[limit + 1] += firstSlots[limit];
        }
        Integer[] sorted = new Integer[claims.size()];
        int[] next = firstSlots.clone();
        for (int claim = 0; claim < sorted.length; claim++) {
            sorted[next[claims.get(claim).limit()]++] = claim;
        }
        long[] claimRanks = claims.stream().mapToLong(Claim::rank).toArray();
        int[] agents = new int[sorted.length];
        int[] amounts = new int[sorted.length];
        BitSet tied = new BitSet();
        for (int limit = 0; limit < limits.count(); limit++) {
            Arrays.sort(
                    sorted, firstSlots[limit], firstSlots[limit + 1], Comparator.comparingLong(at -> claimRanks[at]));
            for (int slot = firstSlots[limit]; slot < firstSlots[limit + 1]; slot++) {
                slotOfClaim[sorted[slot]] = slot;
                agents[slot] = claims.get(sorted[slot]).agent();
                amounts[slot] = Math.toIntExact(claims.get(sorted[slot]).amount());
                tied.set(slot, slot > firstSlots[limit] && claimRanks[sorted[slot]] == claimRanks[sorted[slot - 1]]);
            }
        }
        int[] capacities =
                IntStream.range(0, limits.count()).map(limits::capacity).toArray();
        return new SlotTable(capacities, firstSlots, agents, amounts, tied, applicantOfAgent);
    }
}
