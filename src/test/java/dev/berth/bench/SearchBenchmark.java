package dev.berth.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.Client;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.service.access.Official;
import dev.berth.service.api.Http;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Times the console's search in a published market with names. The argument is its number of agents. */
public final class SearchBenchmark {
    private static final List<String> SYLLABLES =
            List.of("ka", "zo", "ë", "mü", "ller", "an", "na", "sí", "lva", "ro", "ber", "to", "山", "田", "子");
    private static final int RUNS = 5;

    private SearchBenchmark() {}

    public static void main(String[] arguments) {
        int agents = arguments.length == 0 ? 1_000_000 : Integer.parseInt(arguments[0]);
        Http api = Http.administrator();
        Official official = new Official(api.server(), "");
        official.call("POST", "/sign-in", "token=" + api.token());

        for (String idPrefix : List.of("case-", "申請-")) {
            String id = "search-" + idPrefix.length();
            String reference =
                    api.post("/instances", market(agents, idPrefix)).ok().field("instanceRef");
            api.submit(
                    Requests.parse("{\"id\": \"%s\", \"instanceRef\": \"%s\", \"options\": {\"objective\": \"any\"}}"
                            .formatted(id, reference)),
                    "published");
            // The relay would otherwise share the processor, while it sends an event for every agent.
            Client.eventually()
                    .until(() -> RunningService.get()
                            .client()
                            .rows("select from berth_private.outbox limit 1")
                            .isEmpty());
            for (String typed : List.of("QUILL zoe", "佐藤　花", "-" + (agents - 1), "muller", "nobody")) {
                long[] millis = new long[RUNS];
                for (int run = 0; run < RUNS; run++) {
                    long start = System.nanoTime();
                    String page = official.call(
                                    "POST",
                                    "/allocations/" + id + "/applicants",
                                    "applicant=" + URLEncoder.encode(typed, UTF_8))
                            .ok()
                            .text();
                    millis[run] = (System.nanoTime() - start) / 1_000_000;
                    assertThat(page.contains(idPrefix))
                            .as("whether %s is found", typed)
                            .isEqualTo(!typed.equals("nobody"));
                }
                System.out.printf(
                        "%,d ids like %s7, searching for \"%s\": %s ms%n",
                        agents, idPrefix, typed, Arrays.toString(millis));
            }
        }
        System.exit(0);
    }

    /** The two names that are searched for come last, so that a search reads all the others first. */
    private static String market(int agents, String idPrefix) {
        Random random = new Random(1);
        StringJoiner rows =
                new StringJoiner(",", "{\"hospitals\": [{\"id\": \"h\", \"capacity\": 1}], \"agents\": [", "]}");
        for (int agent = 0; agent < agents; agent++) {
            String name = agent == agents - 1
                    ? "Zoë Quill"
                    : agent == agents - 2 ? "佐藤花子" : word(random) + " " + word(random);
            rows.add("{\"id\": \"" + idPrefix + agent + "\", \"name\": \"" + name + "\", \"details\": {\"e-mail\": \""
                    + agent + "@example.org\"}}");
        }
        return rows.toString();
    }

    private static String word(Random random) {
        return random.ints(4, 0, SYLLABLES.size()).mapToObj(SYLLABLES::get).collect(Collectors.joining());
    }
}
