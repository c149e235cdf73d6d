package dev.berth.service.api;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.request;
import static dev.berth.service.api.Http.segment;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.verify.RandomMarkets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results, explanations and verdicts over HTTP. Where the command line has the same answer, the two must agree. */
class ReadingIT {
    private static final String FAMILIES =
            "haddad*4: leeds york; okafor: leeds; ito*2: leeds | leeds*4: okafor haddad ito; york*4; unused*1: ito";

    private final Http http = Http.administrator();

    @TempDir
    Path folder;

    @Test
    void resultIsThatOfTheCommandLine() throws IOException {
        ObjectNode request = request("result-1", "result", FAMILIES);
        http.submit(request, "published");
        ObjectNode expected =
                (ObjectNode) berth("solve", instanceFile(request), "--json").json();
        expected.remove("timings");

        JsonNode whole = http.get("/allocations/result-1").json();

        assertThat(expected.get("assignments")).hasSize(3);
        assertThat(whole.properties()).containsAll(expected.properties());
        assertThat(http.get("/allocations/result-1?assignments=false").json().has("assignments"))
                .isFalse();
    }

    /** ExplanationTest holds the command line's reasons to their definitions. */
    @Test
    void explanationsAreThoseOfTheCommandLineUnderTheRequestsLottery() throws IOException {
        Set<String> reasons = new HashSet<>();
        for (int seed = 0; seed < 6; seed++) {
            String id = "why-" + seed;
            ObjectNode request = request(id, id, RandomMarkets.text(RandomMarkets.random(seed), 10, 4, 4, 0.4));
            request.putObject("options").put("seed", "draw " + seed).put("objective", "any");
            http.submit(request, "published");
            Path instance = instanceFile(request);
            Path result = Files.write(
                    folder.resolve("result.json"),
                    http.get("/allocations/" + id).body());

            for (String agent : request.at("/instance/agents").findValuesAsText("id")) {
                JsonNode explanation =
                        http.get("/allocations/" + id + "/agents/" + agent).ok().json();

                assertThat(explanation)
                        .isEqualTo(berth("explain", instance, "--matching", result, "--agent", agent, "--json")
                                .json());
                reasons.addAll(explanation.findValuesAsText("reason"));
            }
        }
        assertThat(reasons).contains("not-listed", "too-large", "outranked", "would-empty-seats");
    }

    @ParameterizedTest
    @ValueSource(strings = {"odd:ids", ".."})
    void anyIdCanBeAskedAboutAndNoneReachesTheLogsOrTheMetrics(String requestId) throws IOException {
        List<String> ids = List.of(
                "Vance",
                "Vance/b",
                "Vance;b=1",
                "Vance?#",
                "Vance 100%",
                "Vance+b",
                "Vance\\",
                "Vance😀",
                "Vance\u0301",
                "Vance%2F",
                "Vance/../x",
                ".",
                "..",
                "/",
                "{id}");
        ObjectNode request = request(requestId, "odd-ids", "| h*99");
        ids.forEach(id -> request.withArray("/instance/agents")
                .addObject()
                .put("id", id)
                .putArray("preferences")
                .add("h"));
        String address = http.submit(request).ok().header("Location").substring(ApiPaths.ROOT.length());
        RunningService.get().client().awaitState(requestId, "published");

        assertThat(ids)
                .map(id -> http.get(address + "/agents/" + segment(id)).field("agent"))
                .isEqualTo(ids);
        assertThat(http.get(address + "/agents/" + segment("Vanc\u00e9")).field("agent"))
                .isEqualTo("Vance\u0301");
        assertThat(http.headOnly("GET " + ApiPaths.ROOT + address + "/agents/Vanc\u00e9"))
                .startsWith("HTTP/1.1 200");
        assertThat(collect(address + "/placements?limit=4", "placements", "agent"))
                .hasSameSizeAs(ids);

        assertThat(http.get(address + "/agents/Vanse").outcome()).isEqualTo("404 unknown-agent");
        assertThat(http.get(address + "/agents/Vanse").text()).doesNotContain("Vance");
        assertThat(http.get(address + "/agent/Vance").outcome()).isEqualTo("404 not-found");
        assertThat(http.post(address + "/agents/Vance", "").outcome()).isEqualTo("405 method-not-allowed");
        assertThat(new Http(http.server(), "Vance-token")
                        .get(address + "/agents/Vance")
                        .status())
                .isEqualTo(401);
        assertThat(http.headOnly("GET " + ApiPaths.ROOT + address + "/agents/Vance%"))
                .startsWith("HTTP/1.1 400");
        assertThat(http.post("/instances", "{\"agents\": [{\"id\": \"Vance\", \"size\": 0}]}")
                        .status())
                .isEqualTo(400);

        assertThat(http.page("/q/metrics").text()).contains("/agents/{agent}").doesNotContain("Van");
        assertThat(Files.readString(RunningService.get().log()))
                .contains("Request " + requestId + ": published")
                .doesNotContain("Van", http.token());
    }

    @Test
    void listsArePagedAndFiltered() {
        for (int version = 1; version <= 5; version++) {
            http.submit(request("page-" + version, "page", FAMILIES), "published");
        }

        assertThat(collect("/allocations?market=page&limit=2", "allocations", "version"))
                .containsExactly("5", "4", "3", "2", "1");
        assertThat(collect("/allocations?market=page&state=published", "allocations", "version"))
                .containsExactly("5");
        assertThat(collect("/allocations?market=page&offset=2147483647", "allocations", "version"))
                .isEmpty();
        assertThat(collect("/allocations?market=%00", "allocations", "version")).isEmpty();
        assertThat(collect("/allocations/page-1/placements?limit=1", "placements", "agent"))
                .containsExactly("haddad", "ito", "okafor");
        assertThat(collect("/allocations/page-1/placements?offset=2147483647", "placements", "agent"))
                .isEmpty();
    }

    @Test
    void badAddressesAreProblemsWithARemedy() {
        assertThat(http.get("/allocations?state=hled").field("detail")).contains("Did you mean \"held\"");
        assertThat(http.get("/allocations?makret=x").field("detail")).contains("Did you mean \"market\"");
        for (String query : List.of("limit=0", "limit=1001", "offset=-1", "offset=99999999999", "limit=1&limit=2")) {
            assertThat(http.get("/allocations?" + query).outcome()).as(query).isEqualTo("400 invalid-option");
        }
        for (String path : List.of("/nowhere", "/allocations/none", "/allocations/%00", "/allocations/none/audit")) {
            assertThat(http.get(path).outcome()).as(path).isEqualTo("404 not-found");
        }
        assertThat(http.call("DELETE", ApiPaths.ROOT + "/allocations/none", BodyPublishers.noBody())
                        .outcome())
                .isEqualTo("405 method-not-allowed");
    }

    @Test
    void downloadsKeepAFormulaAsTextAndSayThatTheResultIsHeld() throws IOException {
        ObjectNode request =
                request("file:1", "file", "=1+1*2: h; zoë: h | h*2: =1+1 zoë").put("publish", "approval");
        http.submit(request, "held");
        Path solved = folder.resolve("solved.csv");
        berth("solve", instanceFile(request), "--out", solved);

        Answer csv = http.get("/allocations/file:1/placements.csv");
        Answer xlsx = http.get("/allocations/file:1/placements.xlsx");

        assertThat(csv.body()).isEqualTo(Files.readAllBytes(solved));
        assertThat(csv.text()).doesNotContain("\n=");
        assertThat(csv.header("Content-Disposition")).isEqualTo("attachment; filename=\"file_1.csv\"");
        List<String> rows = new ArrayList<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(xlsx.body()))) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                sheet.read().forEach(row -> rows.add(row.getCellText(0) + "|" + row.getCellText(1)));
            }
        }
        assertThat(rows).contains("=1+1|h", "zoë|", "h|2", "state|held", "seats filled|2");
    }

    @Test
    void verdictIsThatOfTheCommandLine() throws IOException {
        ObjectNode request = request("unused", "unused", "a: h; b: h; c*2: k | h*1: (a b); k*1");
        Path instance = instanceFile(request);
        Set<String> stabilities = new HashSet<>();

        for (String placement : List.of("a h", "b h", "c k")) {
            for (String seed : List.of("", ", \"seed\": \"0\"")) {
                String[] ids = placement.split(" ", -1);
                String matching = "{\"assignments\": [{\"agent\": \"%s\", \"hospital\": \"%s\"}]%s}"
                        .formatted(ids[0], ids[1], seed);
                Path file = Files.writeString(folder.resolve("matching.json"), matching);
                JsonNode body = ((ObjectNode) Requests.parse(matching)).set("instance", request.get("instance"));

                JsonNode verdict =
                        http.post("/verifications", body.toString()).ok().json();

                assertThat(Specification.violations("openapi.yaml#/components/schemas/Verification", body))
                        .isEmpty();
                assertThat(verdict)
                        .isEqualTo(berth("verify", instance, "--matching", file, "--json")
                                .json());
                stabilities.add(
                        verdict.get("feasible") + " " + verdict.get("stability").asText());
            }
        }
        assertThat(stabilities).containsExactlyInAnyOrder("true stable", "true none", "false none");
    }

    /** One field of every item, following {@code next} to the last page. */
    private List<String> collect(String path, String list, String field) {
        JsonNode page = http.get(path).ok().json();
        List<String> values = new ArrayList<>();
        page.get(list).forEach(item -> values.add(item.get(field).asText()));
        if (page.hasNonNull("next")) {
            values.addAll(collect(page.get("next").asText().substring(ApiPaths.ROOT.length()), list, field));
        }
        return values;
    }

    private Path instanceFile(JsonNode request) throws IOException {
        return Files.writeString(
                folder.resolve("instance.json"), request.get("instance").toString());
    }
}
