package dev.berth.fault;

import static dev.berth.service.Client.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.Client;
import dev.berth.service.Received;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** Drains the service, then compares the ledger, the views and the topics. Nothing is judged by a count alone. */
final class Reckoning {
    private static final List<String> TOPICS =
            List.of("berth.matchings", "berth.placements", "berth.audit", "berth.requests.dead");

    private final Client client;
    private final Ledger ledger;
    private List<String> stepsBack = List.of();

    Reckoning(Client client, Ledger ledger) {
        this.client = client;
        this.ledger = ledger;
    }

    void drain(String kafka) {
        Map<TopicPartition, Long> ends = client.ends("berth.requests");
        try (CommittedOffsets committed = new CommittedOffsets(kafka)) {
            eventually().alias("all requests acknowledged").until(() -> committed.haveReached(ends));
            stepsBack = committed.stepsBack();
        }
        Stream.of("job", "audit_pending", "outbox").forEach(queue -> client.awaitNone("berth_private." + queue));
    }

    void check() {
        everyRequestHasItsOneOutcome();
        everyRequestWasDecidedOnce();
        placementsAreTheRightOnes();
        exactlyTheBadRecordsAreDeadLetters();
        everyStoredStepReachedKafkaInOrder();
        replayGivesTheCurrentPlacements();
        TOPICS.forEach(this::repeatsAreIdentical);
    }

    /** How many records were sent more than once. */
    long repeats() {
        return TOPICS.stream()
                .mapToLong(topic -> client.records(topic).size() - events(topic).size())
                .sum();
    }

    /** The commits that moved an offset back. A commit that the network held up can, and the next one mends it. */
    List<String> stepsBack() {
        return stepsBack;
    }

    long eventCount() {
        return TOPICS.stream().mapToLong(topic -> events(topic).size()).sum();
    }

    private void everyRequestHasItsOneOutcome() {
        Map<String, Integer> highest = new HashMap<>();
        ledger.accepted.values().forEach(request -> highest.merge(request.market(), request.version(), Math::max));
        List<String> expected = new ArrayList<>();
        ledger.accepted.forEach((id, request) ->
                expected.add(id + (request.version() == highest.get(request.market()) ? " published" : " superseded")));
        ledger.rejected.forEach(id -> expected.add(id + " rejected"));
        ledger.inapplicable.keySet().forEach(id -> expected.add(id + " rejected"));
        same("outcomes", client.rows("select request_id, state from berth.allocations"), expected);
        List<String> versions = new ArrayList<>();
        ledger.accepted.forEach((id, request) -> versions.add(id + " " + request.version()));
        ledger.inapplicable.forEach((id, request) -> versions.add(id + " " + request.version()));
        same("versions", client.rows("select request_id, version from berth.allocations where version > 0"), versions);
    }

    private void everyRequestWasDecidedOnce() {
        entriesAre("received", ledger.accepted.keySet(), ledger.inapplicable.keySet());
        entriesAre("solved", ledger.accepted.keySet(), List.of());
        entriesAre("rejected", ledger.rejected, ledger.inapplicable.keySet());
        assertThat(client.rows("select min(position), max(position) + 1 - count(*) from berth.audit_log"))
                .as("the log's first position, and its gaps")
                .containsExactly("0 0");
    }

    private void entriesAre(String type, Collection<String> some, Collection<String> more) {
        same(
                type + " entries",
                client.rows("select request_id from berth.audit_log where type = ?", type),
                Stream.concat(some.stream(), more.stream()).toList());
    }

    private void placementsAreTheRightOnes() {
        List<String> expected = new ArrayList<>();
        ledger.accepted.forEach((id, request) -> request.placements().forEach(row -> expected.add(id + " " + row)));
        same(
                "placements",
                client.rows("select request_id, agent_id, size, hospital_id, choice from berth.placements"),
                expected);
        assertThat(
                        client.rows(
                                "select result_id from berth_private.placement except select result_id from berth_private.allocation"))
                .as("placements that lost leases left behind")
                .isEmpty();
    }

    private void exactlyTheBadRecordsAreDeadLetters() {
        same("dead letters", describe("berth.requests.dead", Received::text), ledger.deadLetters);
    }

    private void everyStoredStepReachedKafkaInOrder() {
        same(
                "audit events",
                histories(describe("berth.audit", event -> event.key() + " " + event.field("type"))),
                histories(client.rows("select request_id, type from berth.audit_log order by position")));
        same(
                "matching events",
                histories(describe("berth.matchings", event -> event.field("requestId") + " " + event.field("state"))),
                histories(client.rows("select request_id, type from berth.audit_log"
                        + " where type not in ('received', 'pinned', 'solved') order by position")));
        for (String topic : List.of("berth.matchings", "berth.placements")) {
            Map<String, Integer> last = new HashMap<>();
            for (Received event : events(topic)) {
                if (event.text() != null
                        && (topic.endsWith("placements") || event.field("state").equals("published"))) {
                    int version = event.json().get("version").asInt();
                    assertThat(version)
                            .as("the next version of " + event.key())
                            .isGreaterThan(last.getOrDefault(event.key(), 0));
                    last.put(event.key(), version);
                }
            }
        }
    }

    /** Repeats are applied too, as compaction would. */
    private void replayGivesTheCurrentPlacements() {
        Map<String, String> replayed = new HashMap<>();
        for (Received event : client.records("berth.placements")) {
            replayed.compute(
                    event.key(),
                    (key, old) -> event.text() == null
                            ? null
                            : String.join(
                                    " ", key, event.field("size"), event.field("hospital"), event.field("choice")));
        }
        same(
                "replayed placements",
                replayed.values(),
                client.rows(
                        "select market || '/' || agent_id, size, hospital_id, choice from berth.current_placements"));
    }

    private void repeatsAreIdentical(String topic) {
        Map<String, String> contents = new HashMap<>();
        for (Received event : client.records(topic)) {
            String content = event.key() + " " + event.text();
            assertThat(contents.computeIfAbsent(event.header("ce_id"), id -> content))
                    .isEqualTo(content);
        }
    }

    private List<Received> events(String topic) {
        return client.events(topic, event -> true);
    }

    private List<String> describe(String topic, Function<Received, String> description) {
        return events(topic).stream().map(description).toList();
    }

    /** Joins rows of the form {@code id step} into one line for each id, in order. */
    private static Collection<String> histories(List<String> steps) {
        Map<String, String> histories = new HashMap<>();
        for (String step : steps) {
            histories.merge(step.substring(0, step.indexOf(' ')), step, (earlier, next) -> earlier + ", " + next);
        }
        return histories.values();
    }

    /** Compares two multisets, and shows the first few differences. */
    private static void same(String what, Collection<String> found, Collection<String> expected) {
        Map<String, Integer> surplus = new TreeMap<>();
        found.forEach(item -> surplus.merge(item, 1, Integer::sum));
        expected.forEach(item -> surplus.merge(item, -1, Integer::sum));
        assertThat(expected).as("expected " + what).isNotEmpty();
        assertThat(surplus.entrySet().stream()
                        .filter(item -> item.getValue() != 0)
                        .map(item -> (item.getValue() < 0 ? "missing: " : "extra: ") + item.getKey())
                        .limit(10))
                .as(what)
                .isEmpty();
    }
}
