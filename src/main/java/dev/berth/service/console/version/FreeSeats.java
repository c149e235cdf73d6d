package dev.berth.service.console.version;

import dev.berth.market.Instance;
import dev.berth.market.rules.KindAmounts;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.Quotas;
import dev.berth.market.rules.Rules;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the places that an applicant did not choose and that still have room for it under every limit. */
final class FreeSeats {
    private static final int MOST_NAMED = 10;

    private final OpenVersion version;
    private final Instance instance;
    private final Rules rules;
    /** Applicants with the same needs fit in the same places, so letters look them up once. */
    private final Map<List<Integer>, int[]> roomForNeeds = new HashMap<>();

    FreeSeats(OpenVersion version) {
        this.version = version;
        this.instance = version.instance();
        this.rules = instance.rules();
    }

    String sentence(int agent) {
        int[] withRoom = roomForNeeds.computeIfAbsent(
                needs(agent),
                unused -> version.seats().places().stream()
                        .mapToInt(place -> instance.hospitals().indexOf(place.hospital()))
                        .filter(hospital -> fits(agent, hospital))
                        .toArray());
        List<String> names = Arrays.stream(withRoom)
                .filter(hospital -> OpenVersion.position(instance, agent, hospital) == 0)
                .limit(MOST_NAMED + 1)
                .mapToObj(version::placeLabel)
                .toList();
        Words words = version.words();
        if (names.isEmpty()) {
            return words.say("free-seats-none");
        }
        return names.size() > MOST_NAMED
                ? words.say("free-seats-many", words.list(names.subList(0, MOST_NAMED)))
                : words.say("free-seats-at", words.list(names));
    }

    private List<Integer> needs(int agent) {
        List<Integer> needs =
                new ArrayList<>(List.of(instance.size(agent), rules.needs().isGiven(agent) ? 1 : 0));
        for (int entry = rules.needs().start(agent); entry < rules.needs().end(agent); entry++) {
            needs.add(rules.needs().kind(entry));
            needs.add(rules.needs().amount(entry));
        }
        return needs;
    }

    boolean fits(int agent, int hospital) {
        SeatTable seats = version.seats();
        String id = instance.hospitals().id(hospital);
        int size = instance.size(agent);
        KindAmounts needs = rules.needs();
        boolean fits = rules.hasCapacity(hospital) ? size <= seats.free(LimitId.capacity(id)) : needs.isGiven(agent);
        if (rules.seats().isGiven(hospital)) {
            for (int entry = needs.start(agent); entry < needs.end(agent); entry++) {
                fits &= needs.amount(entry)
                        <= seats.free(LimitId.seats(id, rules.kinds().id(needs.kind(entry))));
            }
        }
        Quotas quotas = rules.quotas();
        for (int quota : quotas.of(hospital)) {
            fits &= rules.amountAt(quotas.get(quota), agent, size)
                    <= seats.free(LimitId.quota(quotas.ids().id(quota)));
        }
        return fits;
    }
}
