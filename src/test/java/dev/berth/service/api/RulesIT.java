package dev.berth.service.api;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.parse;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.cli.Run;
import dev.berth.generate.RulesShape;
import dev.berth.service.Client;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Markets with rules, and optimised ties, through every door of the service. */
class RulesIT {
    /** Oak has no seat for aoi's age, so she stays. The twins move together. The one nurse is then too busy for sol. */
    private static final JsonNode DAY_CARE = parse("""
        {"agents": [{"id": "aoi", "needs": {"3": 1}, "holds": "elm", "preferences": ["oak"]},
                    {"id": "kai", "needs": {"0": 1}, "preferences": ["elm", "oak"]},
                    {"id": "ren", "needs": {"0": 1}, "preferences": ["elm", "oak"]},
                    {"id": "sol", "needs": {"0": 1}, "preferences": ["elm"]}],
         "hospitals": [{"id": "oak", "capacity": 5, "seats": {"0": 2}}, {"id": "elm", "seats": {"0": 1, "3": 1}}],
         "quotas": [{"id": "nurse", "hospitals": ["oak", "elm"], "kinds": ["0"], "capacity": 2}],
         "families": [{"id": "twins", "members": ["kai", "ren"], "pattern": "together"}],
         "masterList": ["kai", "ren", "aoi", "sol"]}
        """);

    private final RunningService service = RunningService.get();
    private final Client client = service.client();
    private final Http http = Http.administrator();

    @TempDir
    Path folder;

    @Test
    void rulesReachEventsAndViews() {
        ObjectNode request = request("rules-1", "rules-views", DAY_CARE);
        assertThat(Specification.violations("request.schema.json", request)).isEmpty();
        client.send(request, "published");

        JsonNode event = client.events("berth.matchings", "rules-views").get(0).json();
        assertThat(Specification.strictViolations("asyncapi.yaml#/components/messages/matching/payload", event))
                .isEmpty();
        assertThat(event.get("stability").asText()).isEqualTo("stable");
        assertThat(event.get("blockingApplicants").intValue()).isZero();
        assertThat(event.at("/assignments/0"))
                .isEqualTo(parse("{\"agent\": \"aoi\", \"hospital\": \"elm\", \"choice\": 2, \"stays\": true}"));
        assertThat(client.events("berth.placements", "rules-views/aoi").get(0).field("stays"))
                .isEqualTo("true");
        assertThat(client.events("berth.placements", "rules-views/kai")
                        .get(0)
                        .json()
                        .has("stays"))
                .isFalse();
        assertThat(client.events("berth.audit", "rules-1")
                        .get(0)
                        .json()
                        .at("/options/stability")
                        .asText())
                .isEqualTo("non-wasteful");
        assertThat(
                        client.rows(
                                "select agent_id, hospital_id, choice, stays from berth.current_placements where market = 'rules-views' order by 1"))
                .containsExactly("aoi elm 2 t", "kai oak 2 f", "ren oak 2 f", "sol null null f");
        assertThat(
                        client.rows(
                                "select hospital_id, capacity, load from berth.hospital_loads where request_id = 'rules-1' order by 1"))
                .containsExactly("elm 2 1", "oak 5 2");
        assertThat(limitLoads("rules-1"))
                .containsExactlyInAnyOrder(
                        "capacity oak null 5 2",
                        "seats oak 0 2 2",
                        "seats elm 0 1 0",
                        "seats elm 3 1 1",
                        "quota nurse null 2 2");

        client.send(request("rules-2", "rules-views", "ann*2: york | york*3: ann"), "published");
        assertThat(limitLoads("rules-2")).containsExactly("capacity york null 3 2");

        assertThat(verifyRecord()).contains("The audit passed");
        String resultId = client.rows("select result_id from berth_private.allocation where request_id = 'rules-1'")
                .get(0);
        client.rows(
                "update berth_private.limit_load set load = load + 1 where result_id = ?::bigint returning 1",
                resultId);
        String afterTampering = verifyRecord();
        http.post("/markets/rules-views/purge", "").ok();
        assertThat(afterTampering).contains("FAILED", "limits' loads");
        assertThat(client.rows(
                        "select 1 from berth_private.stay where result_id = ?::bigint union all select 1 from berth_private.limit_load where result_id = ?::bigint",
                        resultId,
                        resultId))
                .isEmpty();
    }

    @Test
    void loadBeyondAnIntegerIsStoredAmendedDownloadedAndAudited() throws IOException {
        JsonNode market = parse(
                """
            {"agents": [{"id": "a", "size": 1e9, "holds": "held"}, {"id": "b", "size": 1e9, "holds": "held"},
                        {"id": "c", "size": 1e9, "holds": "held"}, {"id": "d", "size": 1e9, "holds": "held"},
                        {"id": "e", KIND}, {"id": "f", KIND}, {"id": "g", KIND}],
             "hospitals": [{"id": "held", "capacity": 1}, {"id": "kinds", "seats": {"k": 3}}]}
            """.replace("KIND", "\"size\": 1e9, \"needs\": {\"k\": 1}, \"preferences\": [\"held\", \"kinds\"]")
                        .replace("1e9", "1000000000"));
        http.submit(request("vast-1", "vast", market), "published");
        http.submit(Requests.amendment("vast-2", "vast", "{'withdraw': ['a', 'g']}"), "published");

        assertThat(client.rows("select request_id, hospital_id, load from berth.hospital_loads where market = 'vast'"))
                .containsExactlyInAnyOrder(
                        "vast-1 held null", "vast-1 kinds null", "vast-2 held null", "vast-2 kinds 2000000000");
        assertThat(limitLoads("vast-2")).contains("capacity held null 1 3000000000");
        assertThat(loadsInWorkbook("vast-1")).containsExactly("load", "4000000000", "3000000000");
        assertThat(loadsInWorkbook("vast-2")).containsExactly("load", "3000000000", "2000000000");
        assertThat(http.get("/allocations/vast-1/agents/e").ok().field("hospital"))
                .isEqualTo("kinds");
        assertThat(verifyRecord()).contains("The audit passed");
    }

    private List<String> loadsInWorkbook(String id) throws IOException {
        byte[] file = http.get("/allocations/" + id + "/placements.xlsx").ok().body();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(file))) {
            return workbook.findSheet("hospital loads").orElseThrow().read().stream()
                    .map(row -> row.getCell(2).getRawValue())
                    .toList();
        }
    }

    @Test
    void uploadedRulesAreExplainedAndDownloaded() throws IOException {
        String reference = http.post("/instances", DAY_CARE.toString()).ok().field("instanceRef");
        ObjectNode request = (ObjectNode) parse("{\"id\": \"rules-3\", \"instanceRef\": \"" + reference + "\"}");
        for (String undefined : List.of("occupancy", "first-coalition")) {
            request.putObject("options").put("stability", undefined);
            Answer refusal = http.submit(request);
            assertThat(refusal.status()).isEqualTo(400);
            assertThat(refusal.field("detail")).contains("/options/stability", "non-wasteful");
        }
        http.submit(request.without("options"), "published");

        JsonNode sol = http.get("/allocations/rules-3/agents/sol").ok().json();
        assertThat(sol.at("/reasons/0/limit")).isEqualTo(parse("{\"type\": \"quota\", \"id\": \"nurse\"}"));
        assertThat(sol.toString()).doesNotContain("kai", "twins");
        assertThat(http.get("/allocations/rules-3/agents/kai")
                        .ok()
                        .json()
                        .at("/reasons/0/reason")
                        .asText())
                .isEqualTo("family");
        assertThat(http.get("/allocations/rules-3/agents/aoi").ok().field("stays"))
                .isEqualTo("true");
        assertThat(http.get("/allocations/rules-3/placements")
                        .ok()
                        .json()
                        .at("/placements/0/stays")
                        .booleanValue())
                .isTrue();
        assertThat(http.get("/allocations/rules-3/placements.csv").ok().text())
                .contains("aoi,elm,2,1,0,yes", "kai,oak,2,1,0,no");
        byte[] download = http.get("/allocations/rules-3/placements.xlsx").ok().body();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(download))) {
            assertThat(workbook.findSheet("limit loads").orElseThrow().read()).hasSize(1 + 5);
        }
    }

    @Test
    void matchingFromElsewhereIsJudgedByTheRules() {
        String body = "{\"instance\": " + DAY_CARE + ", \"assignments\": [%s]}";
        String stays = "{\"agent\": \"aoi\", \"hospital\": \"elm\"}";

        JsonNode wasteful =
                http.post("/verifications", body.formatted(stays)).ok().json();
        assertThat(wasteful.get("blockingApplicants").intValue()).isEqualTo(2);
        assertThat(wasteful.at("/notions/non-wasteful/holds").booleanValue()).isFalse();
        assertThat(http.post("/verifications", body.formatted("")).ok().field("feasible"))
                .as("a holder is put out")
                .isEqualTo("false");
    }

    /** All are placed only if the agents with one choice win their ties. */
    @Test
    void optimisedTiesPlaceMoreAndSaySo() throws IOException {
        ObjectNode request = request("ties-1", "ties", "a: g h; b: g; c: i; d: i j | g: (a b); h: a; i: (c d); j: d");
        request.putObject("options").put("seed", "0");
        client.send(request, "published");
        request.put("id", "ties-2").withObject("/options").put("ties", "optimise");
        client.send(request, "published");

        assertThat(http.get("/allocations/ties-1").ok().json().get("size").intValue())
                .isLessThan(4);
        JsonNode optimised = http.get("/allocations/ties-2").ok().json();
        assertThat(optimised.get("size").intValue()).isEqualTo(4);
        assertThat(client.events("berth.matchings", "ties"))
                .extracting(event -> event.field("ties"))
                .containsExactly("", "", "optimise");
        assertThat(http.get("/allocations/ties-2/agents/a")
                        .ok()
                        .json()
                        .at("/reasons/0/byEqual")
                        .booleanValue())
                .isTrue();
        assertThat(http.submit(request.deepCopy().put("id", "ties-1")).outcome())
                .isEqualTo("409 id-conflict");
        assertThat(replay("ties-2")).contains("counted as equal", "exactly the same");

        ObjectNode verification = request.deepCopy().retain("instance").put("seed", "0");
        optimised
                .get("assignments")
                .forEach(row -> verification.withArray("assignments").add(row));
        assertThat(http.post("/verifications", verification.toString()).ok().field("stability"))
                .isEqualTo("none");
        assertThat(http.post(
                                "/verifications",
                                verification.put("ties", "optimise").toString())
                        .ok()
                        .field("stability"))
                .isEqualTo("stable");
    }

    @ParameterizedTest
    @EnumSource
    void serviceGivesTheCommandLinesResultAndItsBundleReplays(RulesShape shape) throws IOException {
        String id = "shape-" + shape.word();
        ObjectNode request = request(id, id, shape.draw(120, 1));
        request.putObject("options").put("objective", "any");
        assertThat(Specification.violations("request.schema.json", request)).isEmpty();
        client.send(request, "published");
        Path input = Files.writeString(
                folder.resolve("input.json"), request.get("instance").toString());

        assertThat(http.get("/allocations/" + id).ok().json().get("assignments"))
                .isEqualTo(berth("solve", input, "--objective", "any", "--json")
                        .json()
                        .get("assignments"));
        assertThat(replay(id)).contains("exactly the same");
    }

    /** Each request fits a record. The last has few enough rows, but they would make billions of claims. */
    @Test
    void familiesThatAreTooLargeAreTurnedAwayUnbuilt() {
        client.send(request("siblings-1", "siblings", siblings(1, 20)), "rejected");
        client.send(request("siblings-2", "siblings", siblings(700, 16)), "rejected");
        ObjectNode withinLimits = siblings(20, 16);
        for (int quota = 0; quota < 5000; quota++) {
            withinLimits
                    .withArray("quotas")
                    .addObject()
                    .put("id", quota)
                    .put("capacity", 1)
                    .putArray("hospitals")
                    .add(0);
        }
        client.send(request("siblings-3", "siblings", withinLimits), "failed");

        assertThat(client.events("berth.matchings", "siblings"))
                .extracting(event -> event.json().at("/errors/0/code").asText())
                .containsExactly("limit-exceeded", "limit-exceeded", "not-enough-memory");
        assertThat(http.post("/instances", siblings(1, 20).toString()).field("detail"))
                .contains("194,480 rows");
    }

    /** Families of four who would take any mix of their choices. */
    private static ObjectNode siblings(int families, int choices) {
        ObjectNode instance = (ObjectNode) parse("{}");
        ArrayNode list = instance.arrayNode();
        for (int hospital = 0; hospital < choices; hospital++) {
            instance.withArray("hospitals").addObject().put("id", hospital).put("capacity", 1);
            list.add(hospital);
        }
        for (int family = 0; family < families; family++) {
            ArrayNode members = instance.withArray("families")
                    .addObject()
                    .put("id", family)
                    .put("pattern", "any-by-choice")
                    .putArray("members");
            for (int child = 0; child < 4; child++) {
                members.add(family + "-" + child);
                instance.withArray("agents")
                        .addObject()
                        .put("id", family + "-" + child)
                        .set("preferences", list);
            }
        }
        return instance;
    }

    private String verifyRecord() {
        return berth("audit", "verify", "--data", service.folder()).out();
    }

    private List<String> limitLoads(String id) {
        return client.rows(
                "select limit_type, limit_id, kind, capacity, load from berth.limit_loads where request_id = ?", id);
    }

    private String replay(String id) throws IOException {
        Path bundle = Files.write(
                folder.resolve("bundle.json"),
                http.get("/allocations/" + id + "/audit").ok().body());
        Run run = berth("audit", "replay", bundle);
        assertThat(run.exit()).as(run.toString()).isZero();
        return run.out();
    }
}
