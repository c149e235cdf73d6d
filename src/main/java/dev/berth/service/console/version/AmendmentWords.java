package dev.berth.service.console.version;

import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.RowChanges;
import dev.berth.market.ids.Ids;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says what an amendment did. */
public final class AmendmentWords {
    private AmendmentWords() {}

    /** Such as "Refusal (2), Seats changed". It names nobody. */
    public static String summary(Amendment amendment, Words words) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        agentsByEvent(amendment).forEach((event, agents) -> counts.put(event, agents.size()));
        counts.put("event-seats", (int) (amendment.rows().hospitals().stream()
                        .filter(row -> row.capacity() != null || row.seats() != null)
                        .count()
                + amendment.rows().quotas().stream()
                        .filter(row -> row.capacity() != null)
                        .count()));
        counts.values().removeIf(count -> count == 0);
        return counts.isEmpty()
                ? words.say("event-other")
                : words.list(counts.entrySet().stream()
                        .map(event -> event.getValue() == 1
                                ? words.say(event.getKey())
                                : words.say("with-id", words.say(event.getKey()), event.getValue()))
                        .toList());
    }

    /** What it records of one applicant, with the reason of an appeal; empty if nothing. */
    public static String about(String agent, Amendment amendment, Words words) {
        String key = Ids.normalise(agent);
        List<String> parts = new ArrayList<>();
        agentsByEvent(amendment).forEach((event, agents) -> {
            if (agents.stream().map(Ids::normalise).anyMatch(key::equals)) {
                parts.add(words.say(event));
            }
        });
        return amendment.pin().stream()
                .filter(pin -> Ids.normalise(pin.agent()).equals(key))
                .findFirst()
                .map(pin -> words.say("labelled", words.list(parts), pin.reason()))
                .orElse(words.list(parts));
    }

    /** For each applicant whose place the amendment itself changes, by its id in NFC, the key of that event's name. */
    static Map<String, String> recordedChanges(Amendment amendment) {
        Map<String, List<String>> agents = agentsByEvent(amendment);
        agents.keySet().retainAll(Set.of("event-decline", "event-withdraw", "event-appeal"));
        Map<String, String> events = new HashMap<>();
        agents.forEach((event, ids) -> ids.forEach(id -> events.put(Ids.normalise(id), event)));
        return events;
    }

    private static Map<String, List<String>> agentsByEvent(Amendment amendment) {
        Map<String, List<String>> agents = new LinkedHashMap<>();
        agents.put(
                "event-accept",
                amendment.accept().stream().map(Amendment.Offer::agent).toList());
        agents.put(
                "event-decline",
                amendment.decline().stream().map(Amendment.Offer::agent).toList());
        agents.put("event-withdraw", amendment.withdraw());
        agents.put(
                "event-appeal",
                amendment.pin().stream().map(Amendment.Pin::agent).toList());
        agents.put("event-release", amendment.release());
        agents.put(
                "event-late",
                amendment.rows().agents().stream()
                        .map(RowChanges.AgentChange::id)
                        .toList());
        return agents;
    }
}
