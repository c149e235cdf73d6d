package dev.berth.service.round;

import static dev.berth.service.Requests.request;
import static dev.berth.service.Requests.slowRequest;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.allocate.Allocator;
import dev.berth.audit.Hashes;
import dev.berth.cli.Shell;
import dev.berth.service.Client;
import dev.berth.service.Received;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What an office does with a result: looks at it, approves, declines or cancels it, and corrects it. */
class RoundsIT {
    private static final String FIRST = "haddad*2: leeds york; okafor: leeds | leeds*2: haddad okafor; york*2";
    private static final String CORRECTED = "haddad*2: leeds york; okafor: leeds | leeds*2: okafor haddad; york*2";

    private final Client client = RunningService.get().client();
    private final Http http = Http.administrator();

    @Test
    void heldResultGoesOutOnlyOnceItIsApproved() {
        http.submit(request("approve-1", "approve", FIRST), "published");
        http.submit(held("approve-2", "approve", CORRECTED), "held");

        assertThat(current("approve")).containsExactly("haddad leeds", "okafor null");
        assertThat(placementEvents("approve"))
                .map(event -> event.field("version"))
                .containsExactly("1", "1");
        assertThat(http.get("/allocations/approve-2").json().get("assignments")).hasSize(2);

        Answer approved = http.post("/allocations/approve-2/approve", "{\"reason\": \"Okafor's appeal was upheld.\"}");

        assertThat(approved.field("state") + " " + approved.field("decidedBy")).isEqualTo("published administrator");
        assertThat(current("approve")).containsExactly("haddad york", "okafor leeds");
        assertThat(placementEvents("approve"))
                .filteredOn(event -> event.field("version").equals("2"))
                .hasSize(2);
        assertThat(client.events("berth.matchings", "approve"))
                .map(event -> event.field("version") + " " + event.field("state") + " "
                        + event.json().has("assignments"))
                .containsExactly("1 published true", "2 held false", "1 superseded false", "2 published true");
        assertThat(steps("approve-2")).containsExactly("received", "solved", "held", "approved", "published");
        assertRecorded("approve-2", "approved", "Okafor's appeal was upheld.");
    }

    @Test
    void declinedResultNeverGoesOut() {
        http.submit(request("decline-1", "decline", FIRST), "published");
        http.submit(held("decline-2", "decline", CORRECTED), "held");

        http.post("/allocations/decline-2/decline", "{\"reason\": \"Wrong list for Leeds.\\nRedo it.\"}")
                .ok();

        assertThat(http.decide("decline-2", "approve").outcome()).isEqualTo("409 wrong-state");
        assertThat(states("decline")).containsExactly("published", "declined");
        assertThat(current("decline")).containsExactly("haddad leeds", "okafor null");
        assertThat(placementEvents("decline")).hasSize(2);
        assertRecorded("decline-2", "declined", "Wrong list for Leeds.\nRedo it.");
    }

    @Test
    void cancelStopsARunningSolve() {
        http.submit(slowRequest("cancel-1", "cancel", 600)).ok();
        Client.eventually()
                .until(() -> http.get("/allocations/cancel-1").field("progress").contains("Searching for"));
        Client.eventually().until(RoundsIT::isSolving);

        Answer cancelled = http.post("/allocations/cancel-1/cancel", "{\"reason\": \"Sent by mistake.\"}");

        assertThat(cancelled.field("state")).isEqualTo("cancelled");
        Client.eventually().until(() -> !isSolving());
        assertThat(steps("cancel-1")).containsExactly("received", "cancelled");
        assertThat(client.events("berth.matchings", "cancel"))
                .map(event -> event.field("state"))
                .containsExactly("cancelled");
        assertThat(client.rows("select * from berth.placements where market = 'cancel'"))
                .isEmpty();
        assertThat(http.get("/allocations/cancel-1/changes").outcome()).isEqualTo("409 no-matching");
        assertRecorded("cancel-1", "cancelled", "Sent by mistake.");
    }

    @Test
    void decisionInTheWrongStateChangesNothing() {
        http.submit(request("state-1", "state", FIRST), "published");
        http.submit(held("state-2", "state", CORRECTED), "held");

        for (String decision : List.of("approve", "decline", "cancel")) {
            assertThat(http.decide("state-1", decision).outcome()).isEqualTo("409 wrong-state");
            assertThat(http.decide("state-0", decision).outcome()).isEqualTo("404 not-found");
        }
        assertThat(http.decide("state-2", "cancel").field("detail")).contains("is held", "Decline it");
        assertThat(states("state")).containsExactly("published", "held");
        assertThat(steps("state-1")).containsExactly("received", "solved", "published");
    }

    @Test
    void decisionWithAReasonThatWouldBeLostIsRefused() {
        http.submit(held("reason-1", "reason", FIRST), "held");

        assertThat(List.of(
                        "{\"resaon\": \"x\"}",
                        "because",
                        "{\"reason\": 7}",
                        "{\"reason\": \"a\\u0000b\"}",
                        "{\"reason\": \"\\ud800\"}",
                        "{\"reason\": \"" + "x".repeat(10_001) + "\"}"))
                .map(body -> http.post("/allocations/reason-1/approve", body).field("code"))
                .containsExactly(
                        "unknown-field",
                        "invalid-json",
                        "invalid-reason",
                        "invalid-reason",
                        "invalid-reason",
                        "invalid-reason");
        assertThat(http.decide("reason-1", "decline?reason=x").outcome()).isEqualTo("400 unknown-option");
        assertThat(states("reason")).containsExactly("held");
    }

    @Test
    void lowerVersionCannotBeApprovedOnceAHigherOneIsOut() {
        for (int version = 1; version <= 3; version++) {
            http.submit(held("late-" + version, "late", version == 2 ? CORRECTED : FIRST), "held");
        }
        http.decide("late-2", "approve").ok();

        assertThat(http.decide("late-1", "approve").outcome()).isEqualTo("409 wrong-state");
        assertThat(states("late")).containsExactly("superseded", "published", "held");
        assertThat(current("late")).containsExactly("haddad york", "okafor leeds");
    }

    @Test
    void approvalCanInsistOnTheVersionThatWasCompared() {
        http.submit(held("seen-1", "seen", FIRST), "held");
        http.submit(held("seen-2", "seen", CORRECTED), "held");
        http.decide("seen-1", "approve?against=").ok();

        assertThat(http.decide("seen-2", "approve?against=").outcome()).isEqualTo("409 wrong-state");
        assertThat(http.decide("seen-2", "approve?against=seen-1").field("state"))
                .isEqualTo("published");
    }

    @Test
    void changesShowWhoWouldGainLoseOrMove() {
        String hospitals = " | h*9; k*9; shut*0";
        http.submit(
                held(
                        "diff-1",
                        "diff",
                        "same: h; gains: shut; loses: h; moves: h; leaves: h; grows: h; slips: h" + hospitals),
                "held");
        JsonNode first = http.get("/allocations/diff-1/changes").json();
        http.decide("diff-1", "approve").ok();
        http.submit(
                held(
                        "diff-2",
                        "diff",
                        "same: h; gains: h; loses: shut; moves: k; joins: k; grows*2: h; slips: shut h" + hospitals),
                "held");

        JsonNode all = http.get("/allocations/diff-2/changes").json();
        JsonNode amended = http.get("/allocations/diff-2/changes?kind=amended&limit=1&offset=1")
                .json();

        assertThat(first.get("against").isNull()).isTrue();
        assertThat(first.at("/counts/joined").asInt()).isEqualTo(7);
        assertThat(all.at("/against/requestId").asText()).isEqualTo("diff-1");
        assertThat(all.get("counts"))
                .isEqualTo(Requests.parse("{\"gain\":1,\"lose\":1,\"move\":1,\"joined\":1,\"left\":1,\"amended\":2}"));
        assertThat(all.get("changes"))
                .map(RoundsIT::describe)
                .containsExactly(
                        "gains gain null>h",
                        "grows amended h>h",
                        "joins joined >k",
                        "leaves left h>",
                        "loses lose h>null",
                        "moves move h>k",
                        "slips amended h>h");
        assertThat(amended.get("changes")).map(RoundsIT::describe).containsExactly("slips amended h>h");
        assertThat(amended.get("total").asInt()).isEqualTo(2);
        assertThat(http.get("/allocations/diff-1/changes").json().get("changes"))
                .isEmpty();
    }

    /** The reason can be read back, and the log has who gave it and its hash alone. */
    private void assertRecorded(String id, String type, String reason) {
        assertThat(http.get("/allocations/" + id).field("reason")).isEqualTo(reason);
        assertThat(client.events("berth.audit", id))
                .filteredOn(entry -> entry.field("type").equals(type))
                .singleElement()
                .satisfies(entry -> {
                    assertThat(entry.field("actor")).isEqualTo("administrator");
                    assertThat(entry.field("reasonHash")).isEqualTo(Hashes.ofText(reason));
                    assertThat(entry.text()).doesNotContain(reason.substring(0, 8));
                });
    }

    /** Whether any thread of the service is inside the allocator. */
    private static boolean isSolving() throws IOException, InterruptedException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        String threads =
                Shell.run(jcmd, RunningService.get().pid(), "Thread.print").out();
        assertThat(threads).contains("berth-worker");
        return threads.contains(Allocator.class.getName());
    }

    private static ObjectNode held(String id, String market, String instance) {
        return request(id, market, instance).put("publish", "approval");
    }

    private static String describe(JsonNode change) {
        return change.get("agent").asText() + " " + change.get("kind").asText() + " "
                + change.at("/before/hospital").asText() + ">"
                + change.at("/after/hospital").asText();
    }

    private List<String> current(String market) {
        return client.rows(
                "select agent_id, hospital_id from berth.current_placements where market = ? order by 1", market);
    }

    private List<String> states(String market) {
        return client.rows("select state from berth.allocations where market = ? order by version", market);
    }

    private List<String> steps(String id) {
        return client.events("berth.audit", id).stream()
                .map(entry -> entry.field("type"))
                .toList();
    }

    private List<Received> placementEvents(String market) {
        return client.events("berth.placements", event -> event.key().startsWith(market + "/"));
    }
}
