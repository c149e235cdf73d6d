package dev.berth.service.console.amend;

import dev.berth.market.Instance;
import dev.berth.market.Lists;
import dev.berth.market.Priorities;
import dev.berth.market.amend.AmendmentDraft;
import dev.berth.market.amend.RowChanges;
import dev.berth.market.ids.Ids;
import dev.berth.market.profile.Profile;
import dev.berth.market.rules.Quotas;
import dev.berth.service.console.version.OpenVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a late applicant stands beside one who is already in the market. A version keeps the order that scores gave and
 * not the scores, so an official names someone with the same score, or with the next one above or below.
 */
enum LateRank {
    EQUAL,
    /** Ahead of that applicant and of all its equals. */
    AHEAD,
    BEHIND;

    static Optional<LateRank> ofWord(String word) {
        return Arrays.stream(values()).filter(rank -> rank.word().equals(word)).findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Sends one order anew with the late applicant in it, which would otherwise go last there. */
    void addTo(AmendmentDraft draft, String late, int order, int rival, OpenVersion version) throws AmendForm.Invalid {
        Instance instance = version.instance();
        boolean common = order == instance.priorities().orderCount() - 1;
        int quota = order - instance.hospitals().count();
        String owner = common
                ? version.heading().title()
                : quota < 0
                        ? version.placeLabel(order)
                        : instance.rules().quotas().ids().id(quota);
        int tier = instance.priorities().tier(order, rival);
        AmendForm.require(
                tier != Priorities.OMITTED,
                version.words().say("late-rival-unranked", version.person(rival).label(), owner));
        if (common) {
            draft.masterList(insert(late, tier, commonOrder(instance)));
        } else if (quota < 0) {
            List<List<String>> list = insert(late, tier, positions(instance.hospitalLists(), order, instance.agents()));
            draft.hospital(
                    new RowChanges.HospitalChange(instance.hospitals().id(order), null, null, list, Profile.NONE));
        } else {
            List<List<String>> list = insert(late, tier, positions(instance.quotaLists(), quota, instance.agents()));
            draft.quota(new RowChanges.QuotaChange(owner, null, null, null, list));
        }
    }

    private List<List<String>> insert(String id, int tier, List<List<String>> positions) {
        switch (this) {
            case EQUAL -> positions.get(tier - 1).add(id);
            case AHEAD -> positions.add(tier - 1, List.of(id));
            case BEHIND -> positions.add(tier, List.of(id));
        }
        return positions;
    }

    /** The orders that judge a late applicant at one place: the place's, and those of its shared limits that count the applicant. */
    static Set<Integer> ordersAt(int hospital, RowChanges.AgentChange late, Instance instance) {
        Set<String> kinds = late.needs() == null ? Set.of() : late.needs().keySet();
        Quotas quotas = instance.rules().quotas();
        Set<Integer> orders = new TreeSet<>(Set.of(instance.priorities().orderOfHospital(hospital)));
        for (int quota : quotas.of(hospital)) {
            int[] counted = quotas.get(quota).kinds();
            if (counted == null
                    || Arrays.stream(counted)
                            .mapToObj(instance.rules().kinds()::id)
                            .anyMatch(kinds::contains)) {
                orders.add(instance.priorities().orderOfQuota(quota));
            }
        }
        return orders;
    }

    /** Without a master list, all applicants are equal. */
    private static List<List<String>> commonOrder(Instance instance) {
        Ids agents = instance.agents();
        if (instance.masterList().isGiven(0)) {
            return positions(instance.masterList(), 0, agents);
        }
        List<String> all = IntStream.range(0, agents.count())
                .mapToObj(agents::id)
                .collect(Collectors.toCollection(ArrayList::new));
        return new ArrayList<>(List.of(all));
    }

    private static List<List<String>> positions(Lists lists, int owner, Ids agents) {
        List<List<String>> positions = new ArrayList<>();
        lists.forEachPosition(owner, (agent, position) -> {
            if (position > positions.size()) {
                positions.add(new ArrayList<>());
            }
            positions.get(position - 1).add(agents.id(agent));
        });
        return positions;
    }
}
