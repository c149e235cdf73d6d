package dev.berth.service.round;

import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.service.Client;
import dev.berth.service.Received;
import dev.berth.service.RunningService;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import dev.berth.verify.RandomMarkets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Whatever happens to a market, and however much of it at once, its topic replays to its current placements. */
class ReplayIT {
    private static final String MARKET = "replay";
    private static final int ROUNDS = 20;
    private static final int REQUESTS_PER_ROUND = 4;
    private static final int ROUNDS_PER_PURGE = 6;

    private final Client client = RunningService.get().client();
    private final Http http = Http.administrator();
    private final ExecutorService officials = Executors.newFixedThreadPool(8);
    private final Random random = RandomMarkets.random(5);

    @AfterEach
    void stop() {
        officials.shutdownNow();
    }

    @Test
    void topicFollowsConcurrentRequestsDecisionsAndPurges() throws InterruptedException, ExecutionException {
        for (int round = 1; round <= ROUNDS; round++) {
            for (Future<Answer> answer : officials.invokeAll(actions(round))) {
                assertThat(answer.get().status()).as(answer.get()::toString).isIn(200, 202, 404, 409);
            }
            Client.eventually().until(() -> ids("queued", "solving").isEmpty());

            assertThat(replay())
                    .as("after round %d", round)
                    .containsExactlyInAnyOrderElementsOf(client.rows(
                            "select agent_id, size, hospital_id, choice from berth.current_placements where market = ?",
                            MARKET));
        }

        assertThat(client.events("berth.matchings", MARKET))
                .filteredOn(event -> event.field("state").equals("published"))
                .map(event -> event.json().get("version").asInt())
                .hasSizeGreaterThan(ROUNDS / 2)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(client.events("berth.audit", entry -> entry.field("market").equals(MARKET)))
                .map(entry -> entry.field("type"))
                .contains("approved", "superseded", "purged");
    }

    /** New versions, two rival decisions on each held one, and now and then a purge, in a random order. */
    private List<Callable<Answer>> actions(int round) {
        List<Callable<Answer>> actions = new ArrayList<>();
        for (int i = 0; i < REQUESTS_PER_ROUND; i++) {
            String id = MARKET + "-" + round + "-" + i;
            ObjectNode request = request(id, MARKET, RandomMarkets.text(random, 1 + random.nextInt(8), 3, 2, 0))
                    .put("publish", round % 2 == 1 || random.nextBoolean() ? "approval" : "auto");
            actions.add(() -> http.submit(request));
            if (random.nextInt(4) == 0) {
                actions.add(() -> http.decide(id, "cancel"));
            }
        }
        for (String id : ids("held")) {
            String rival = random.nextBoolean() ? "approve" : "decline";
            actions.add(() -> http.decide(id, "approve"));
            actions.add(() -> http.decide(id, rival));
        }
        if (round % ROUNDS_PER_PURGE == 0) {
            actions.add(() -> http.post("/markets/" + MARKET + "/purge", ""));
        }
        Collections.shuffle(actions, random);
        return actions;
    }

    /** Fails on a record that changes nothing: only changed agents may be published. */
    private List<String> replay() {
        Map<String, String> placements = new HashMap<>();
        for (Received event :
                client.events("berth.placements", event -> event.key().startsWith(MARKET + "/"))) {
            String agent = event.key().substring(MARKET.length() + 1);
            String next = event.text() == null
                    ? null
                    : String.join(" ", agent, event.field("size"), event.field("hospital"), event.field("choice"));
            assertThat(next).isNotEqualTo(placements.get(agent));
            placements.compute(agent, (key, old) -> next);
        }
        return List.copyOf(placements.values());
    }

    private List<String> ids(String... states) {
        return client.rows(
                "select request_id from berth.allocations where market = ? and state = any(?)", MARKET, states);
    }
}
