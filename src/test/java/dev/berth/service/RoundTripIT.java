package dev.berth.service;

import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** A request's whole way: in through Kafka, out through the topics and the views. */
class RoundTripIT {
    private static final String FAMILIES =
            "haddad*4: leeds york; okafor: leeds; ito*2: leeds | leeds*5: okafor haddad ito; york*4: haddad";
    private static final String NO_STABLE = "a1: h2 h1; a2: h1 h2; a3*2: h2 | h1*1: a1 a2; h2*2: a2 a3 a1";

    private final Client client = RunningService.get().client();

    @Test
    void realMarketGivesTheKnownMatchingInEventsAndViews() throws IOException {
        List<String> lines = Files.readAllLines(Shared.file("cases/wpi-2017-expected.csv"));
        List<String> expected = lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[1].isEmpty())
                .map(cells -> cells[0] + " " + cells[1])
                .toList();
        JsonNode instance = Requests.parse(Files.readString(Shared.file("cases/wpi-2017.json")));

        client.send(request("wpi-1", "wpi", instance), "published");

        List<String> inEvent = new ArrayList<>();
        client.events("berth.matchings", "wpi").get(0).json().get("assignments").forEach(row -> inEvent.add(pair(row)));
        List<Received> placements =
                client.events("berth.placements", event -> event.key().startsWith("wpi/"));
        assertThat(expected).hasSize(868);
        assertThat(inEvent).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(placements).hasSize(928);
        assertThat(placements.stream().map(Received::json).filter(row -> row.hasNonNull("hospital")))
                .map(RoundTripIT::pair)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(client.rows("select agent_id, hospital_id from berth.current_placements"
                        + " where market = 'wpi' and hospital_id is not null"))
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(auditTypes("wpi-1")).containsExactly("received", "solved", "published");
    }

    @Test
    void viewsShowWhoWentWhere() {
        client.send(request("views-1", "views", FAMILIES), "published");

        assertThat(client.rows("select version, status, stability, optimal, size, blocking_pairs,"
                        + " finished_at >= received_at from berth.allocations where market = 'views'"))
                .containsExactly("1 solved stable t 5 0 t");
        assertThat(client.rows(
                        "select agent_id, size, hospital_id, choice from berth.placements where market = 'views'"))
                .containsExactlyInAnyOrder("haddad 4 leeds 1", "okafor 1 leeds 1", "ito 2 null null");
        assertThat(client.rows("select hospital_id, capacity, load from berth.hospital_loads where market = 'views'"))
                .containsExactlyInAnyOrder("leeds 5 5", "york 4 0");
    }

    @Test
    void eventsAreCloudEventsThatCarryTheRequestsTrace() {
        String trace = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
        client.send("traced", request("traced", "traced", FAMILIES).toString().getBytes(UTF_8), "traceparent", trace);
        client.awaitState("traced", "published");

        Map.of("berth.matchings", "matching", "berth.placements", "placement", "berth.audit", "audit")
                .forEach((topic, type) -> assertThat(
                                client.events(topic, event -> event.key().startsWith("traced")))
                        .isNotEmpty()
                        .allSatisfy(event -> {
                            assertThat(event.header("ce_type")).isEqualTo("dev.berth." + type + ".v1");
                            assertThat(event.header("ce_source")).isEqualTo("berth");
                            assertThat(event.header("ce_specversion")).isEqualTo("1.0");
                            assertThat(event.header("traceparent")).isEqualTo(trace);
                        }));
    }

    @Test
    void logsCarryTheRequestIdAndNoApplicant() throws IOException {
        client.send(request("logged", "logged", "quiet-family: h | h*1"), "published");

        Client.eventually()
                .until(() -> Files.readAllLines(RunningService.get().log()).stream()
                        .filter(line -> line.startsWith("{"))
                        .anyMatch(line -> Requests.parse(line)
                                .at("/mdc/requestId")
                                .asText()
                                .equals("logged")));
        assertThat(Files.readString(RunningService.get().log())).doesNotContain("quiet-family");
    }

    @Test
    void requestMayBeAStructuredCloudEvent() {
        String event = "{\"specversion\":\"1.0\",\"id\":\"e\",\"source\":\"s\",\"type\":\"t\",\"data\":"
                + request("structured", "structured", FAMILIES) + "}";
        client.send("structured", event.getBytes(UTF_8), "content-type", "application/cloudevents+json");

        client.awaitState("structured", "published");
        assertThat(client.events("berth.matchings", "structured").get(0).field("size"))
                .isEqualTo("5");
    }

    @Test
    void repeatChangesNothingHoweverItIsWritten() {
        ObjectNode request = request("repeat-1", "repeat", FAMILIES);
        client.send(request, "published");
        request.set("id", request.remove("id"));

        client.send("repeat", request.toPrettyString().getBytes(UTF_8));
        client.send(request("repeat-2", "repeat", FAMILIES), "published");

        assertThat(client.rows("select request_id, version from berth.allocations where market = 'repeat'"))
                .containsExactlyInAnyOrder("repeat-1 1", "repeat-2 2");
        assertThat(auditTypes("repeat-1")).containsExactly("received", "solved", "published", "superseded");
        assertThat(client.events("berth.requests.dead", "repeat")).isEmpty();
    }

    @Test
    void newVersionPublishesOnlyWhatChanged() {
        client.send(request("v-1", "v", "same: h; moves: h k; leaves: h; grows: k | h*3; k*9"), "published");
        client.send(request("v-2", "v", "same: h; moves: k; joins: h; grows*2: k | h*3; k*9"), "published");

        List<Received> events =
                client.events("berth.placements", event -> event.key().startsWith("v/"));
        assertThat(events.stream()
                        .filter(event ->
                                event.text() == null || event.field("version").equals("2")))
                .map(event -> event.key() + " " + (event.text() == null ? "left" : event.field("hospital")))
                .containsExactlyInAnyOrder("v/moves k", "v/joins h", "v/grows k", "v/leaves left");
        assertThat(client.events("berth.matchings", "v"))
                .map(event -> event.field("version") + " " + event.field("state") + " "
                        + event.json().has("assignments"))
                .containsExactly("1 published true", "1 superseded false", "2 published true");
        assertThat(client.rows("select distinct version from berth.current_placements where market = 'v'"))
                .containsExactly("2");
    }

    @Test
    void idsInAnyScriptKeepTheirSpellingAndAreKeyedInNfc() {
        String decomposed = "Jose\u0301";
        client.send(request("script-1", "script", decomposed + ": 東; 😀: 東; ＡＢ: 東; O'Neil\\: 東 | 東*9"), "published");
        client.send(request("script-2", "script", "José: 東; ＡＢ: 東; O'Neil\\: 東 | 東*9"), "published");

        assertThat(client.events("berth.placements", "script/José"))
                .map(event -> event.field("agent"))
                .containsExactly(decomposed);
        assertThat(client.events("berth.placements", "script/ＡＢ")).hasSize(1);
        assertThat(client.events("berth.placements", "script/😀").get(1).text()).isNull();
        assertThat(client.rows("select agent_id from berth.current_placements where market = 'script'"))
                .containsExactlyInAnyOrder("José", "ＡＢ", "O'Neil\\");
    }

    @Test
    void heldResultNamesNobody() {
        client.send(request("hold-1", "hold", FAMILIES + "; unlisted*1: ito").put("publish", "approval"), "held");

        assertThat(client.events("berth.matchings", "hold").get(0).text())
                .contains("\"size\":5")
                .doesNotContain("haddad", "okafor", "\"ito");
        assertThat(client.events("berth.placements", event -> event.key().startsWith("hold/")))
                .isEmpty();
        assertThat(client.rows("select * from berth.current_placements where market = 'hold'"))
                .isEmpty();
    }

    @Test
    void impossibleRequestLeavesThePublishedVersionStanding() {
        client.send(request("none-1", "none", FAMILIES), "published");
        ObjectNode impossible = request("none-2", "none", NO_STABLE);
        impossible.putObject("options").put("stability", "stable");

        client.send(impossible, "unsolved");

        assertThat(client.events("berth.matchings", "none").get(1).field("status"))
                .isEqualTo("impossible");
        assertThat(client.rows("select distinct version from berth.current_placements where market = 'none'"))
                .containsExactly("1");
    }

    @Test
    void emptyMarketIsPublished() {
        client.send(request("empty", "empty", "|"), "published");

        assertThat(client.events("berth.matchings", "empty").get(0).json().get("assignments"))
                .isEmpty();
    }

    @Test
    void assignmentsThatWouldNotFitARecordAreOmitted() {
        String agents = IntStream.range(0, 26_000)
                .mapToObj(i -> "{\"id\":" + i + ",\"preferences\":[1]}")
                .collect(Collectors.joining(","));
        ObjectNode request = request(
                "wide",
                "wide",
                Requests.parse("{\"agents\":[" + agents + "],\"hospitals\":[{\"id\":1,\"capacity\":26000}]}"));

        client.send(request, "published");

        JsonNode event = client.events("berth.matchings", "wide").get(0).json();
        assertThat(event.get("assignmentsOmitted").asBoolean()).isTrue();
        assertThat(event.has("assignments")).isFalse();
        assertThat(client.events(
                        "berth.placements", placement -> placement.key().startsWith("wide/")))
                .hasSize(26_000);
    }

    @Test
    void readerRoleReadsTheViewsAndNothingElse() {
        for (String view : List.of("allocations", "placements", "current_placements", "hospital_loads", "audit_log")) {
            assertThat(asReader("select count(*) from berth." + view)).isNotNegative();
        }
        assertThatThrownBy(() -> asReader("select count(*) from berth_private.instance"))
                .hasMessageContaining("permission denied");
        assertThatThrownBy(() -> asReader("update berth.allocations set state = 'held' returning 1"))
                .hasMessageContaining("permission denied");
    }

    @Test
    void placementsTopicIsCompacted() throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "berth.placements");
        try (Admin admin = Admin.create(
                Map.of("bootstrap.servers", RunningService.get().endpoints().kafka()))) {
            assertThat(admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("cleanup.policy")
                            .value())
                    .isEqualTo("compact");
        }
    }

    private long asReader(String statement) {
        return client.sql(sql -> {
            sql.execute("set role berth_reader");
            return sql.number(statement);
        });
    }

    private List<String> auditTypes(String requestId) {
        return client.events("berth.audit", requestId).stream()
                .map(event -> event.field("type"))
                .toList();
    }

    private static String pair(JsonNode placement) {
        return placement.get("agent").asText() + " " + placement.get("hospital").asText();
    }
}
