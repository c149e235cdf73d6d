package dev.berth.release;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Client.eventually;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.audit.Checkpoint;
import dev.berth.cli.Run;
import dev.berth.embedded.Servers;
import dev.berth.embedded.ServiceProcess;
import dev.berth.service.Client;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import dev.berth.service.store.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Starts this release on a database that release 1 left, and then uses it as a program written for release 1 would. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FrozenServiceIT {
    /** The lease is also how long a pooled connection may idle in a transaction: 20 seconds by default. */
    private static final int LEASE_SECONDS = 2;

    private static final String MARKET = "ann: york | york: ann";

    private static Servers servers;
    private static ServiceProcess service;
    private static Client client;
    private static Http http;
    private static Caller caller;

    /** A reader's lock makes the migration outlast the lease. */
    @BeforeAll
    static void migrateSlowly() throws Exception {
        servers = Servers.start(Files.createTempDirectory(Path.of("target"), "frozen-"));
        servers.endpoints().write(folder());
        client = new Client(servers.endpoints());
        DatabaseDump.restore(Frozen.lines("database/tables.jsonl"), client);
        // Otherwise the upload would expire, since it was made long ago.
        client.rows("update berth_private.instance set stored_at = now() returning hash");

        Map<String, String> environment = servers.serviceEnvironment();
        environment.put("BERTH_WORK_LEASE_SECONDS", Integer.toString(LEASE_SECONDS));
        try (Connection reader = servers.endpoints().postgres().connect()) {
            reader.setAutoCommit(false);
            new Sql(reader).execute("select from berth.allocations");
            service = ServiceProcess.launch(environment, 0, ServiceProcess.QUICK_START, log());
            eventually().until(() -> !client.rows("""
                select pid from pg_stat_activity
                where state = 'active' and query like '%lock table%' and xact_start < now() - make_interval(secs => ?)
                """, LEASE_SECONDS + 1).isEmpty());
        }
        service.awaitReady();
        http = new Http(service.http(), servers.endpoints().token());
        caller = new Caller(http, client);
    }

    @AfterAll
    static void stop() throws IOException {
        if (service != null) {
            service.kill();
        }
        client.close();
        servers.close();
    }

    /** The queued job has been solved by now, and the entries that waited have got positions. All else is as it was. */
    @Test
    @Order(1)
    void everyViewHasTheSameRows() throws IOException {
        List<JsonNode> frozen = Frozen.lines("database/views.jsonl");
        for (String view : DatabaseDump.VIEWS) {
            List<JsonNode> then = frozen.stream()
                    .filter(line -> line.get("view").asText().equals(view))
                    .map(line -> line.get("row"))
                    .filter(row -> !row.get("request_id").asText().equals("old-queued"))
                    .toList();
            List<String> columns = new ArrayList<>();
            then.get(0).fieldNames().forEachRemaining(columns::add);
            String condition = view.equals("audit_log") ? "position < " + then.size() : "request_id <> 'old-queued'";
            String query = "(select %s from berth.%s where %s)".formatted(String.join(", ", columns), view, condition);

            assertThat(DatabaseDump.rows(client, query)).as(view).containsExactlyInAnyOrderElementsOf(then);
            assertThat(client.rows(
                            "select attname from pg_attribute where attrelid = ?::regclass order by attnum",
                            "berth." + view))
                    .startsWith(columns.toArray(String[]::new));
        }
    }

    /** Release 1 copies rows into these without naming columns, so one more would stop its workers during an upgrade. */
    @Test
    @Order(1)
    void tablesThatRelease1CopiesIntoHaveNoNewColumn() {
        assertThat(client.rows("""
            select table_name, count(*) from information_schema.columns
            where table_schema = 'berth_private' and table_name in ('placement', 'hospital_load') group by 1 order by 1
            """)).containsExactly("hospital_load 5", "placement 6");
    }

    @Test
    @Order(2)
    void queuedJobFinishesAndUnsentEventsGoOut() {
        client.awaitState("old-queued", "published");

        assertThat(client.rows(
                        "select agent_id, hospital_id from berth.current_placements where market = 'old-queued'"))
                .containsExactlyInAnyOrder("garcía york", "nguyen leeds", "okafor leeds");
        assertThat(client.events("berth.matchings", "old-unsent"))
                .extracting(event -> event.field("state"))
                .containsExactly("published");
        assertThat(client.events("berth.placements", event -> event.key().startsWith("old-unsent/")))
                .hasSize(3);
    }

    @Test
    @Order(3)
    void eachOldRequestIsStillARepeat() throws IOException {
        List<JsonNode> steps = new ArrayList<>(Frozen.lines("database/finished-steps.jsonl"));
        steps.addAll(Frozen.lines("database/unfinished-steps.jsonl"));
        List<JsonNode> accepted = steps.stream()
                .map(step -> step.path("body"))
                .filter(body -> body.has("id") && !body.get("id").asText().equals("old-rejected"))
                .toList();
        String record = "select request_id, version, state from berth.allocations order by 1";
        List<String> before = client.rows(record);

        assertThat(accepted)
                .hasSize(7)
                .allSatisfy(body -> assertThat(http.submit(body).outcome()).isEqualTo("202"));
        // Release 1 ignored names, so it would have stored the same for these requests with them.
        assertThat(accepted)
                .filteredOn(body -> body.has("instance"))
                .isNotEmpty()
                .allSatisfy(body -> {
                    body.at("/instance/agents").forEach(agent -> ((ObjectNode) agent).put("name", "A name"));
                    assertThat(http.submit(body).outcome()).isEqualTo("202");
                });
        assertThat(client.rows(record)).isEqualTo(before);
    }

    @Test
    @Order(4)
    void heldResultIsApprovedAndTheUploadIsUsed() {
        assertThat(http.get("/allocations/old-spring-3/agents/nguyen").ok().field("agent"))
                .isEqualTo("nguyen");
        assertThat(http.decide("old-spring-3", "approve").ok().field("state")).isEqualTo("published");
        client.awaitState("old-spring-2", "superseded");

        client.send(
                Frozen.object()
                        .put("id", "from-upload")
                        .put("market", "old-spring")
                        .put("instanceRef", "db04395a0e9c629f86bf38ffdd7b888cb9ef18a72b50a8c9c1493a8823160bc9"),
                "published");
        assertThat(client.rows("select version from berth.allocations where request_id = 'from-upload'"))
                .containsExactly("5");
    }

    @Test
    @Order(5)
    void everyRouteAndTopicOnlyAddsFields() throws IOException {
        List<JsonNode> steps = Frozen.lines("messages/steps.jsonl");
        List<JsonNode> answers = Frozen.lines("messages/answers.jsonl");
        for (int i = 0; i < steps.size(); i++) {
            Frozen.assertOnlyAdds("The answer to " + steps.get(i), answers.get(i), caller.take(steps.get(i)));
        }
        List<JsonNode> then = Frozen.lines("messages/events.jsonl");
        List<ObjectNode> now = caller.events("frozen");
        assertThat(now).hasSameSizeAs(then);
        for (int i = 0; i < then.size(); i++) {
            Frozen.assertOnlyAdds("Event " + (i + 1), then.get(i), now.get(i));
        }
    }

    @Test
    @Order(6)
    void logVerifiesAcrossTheUpgrade() throws IOException {
        String kept = Files.readString(Frozen.file("database/checkpoint.txt"));
        String newest = caller.awaitCheckpoint().text();
        assertThat(newest.lines()).hasSameSizeAs(kept.lines().toList());
        assertThat(Checkpoint.parse(newest).orElseThrow().origin())
                .isEqualTo(Checkpoint.parse(kept).orElseThrow().origin());
        Path keys = Files.writeString(
                folder().resolve("trusted.txt"),
                Files.readString(Frozen.file("key.txt"))
                        + berth("audit", "key", servers.folder().auditKey()).out());

        Run run = berth(
                "audit",
                "verify",
                "--data",
                folder(),
                "--key",
                keys,
                "--checkpoint",
                Frozen.file("database/checkpoint.txt"));

        assertThat(run.out()).contains("The audit passed", "only grown");
        assertThat(run.exit()).isZero();
    }

    /**
     * Here this release is the older one, beside a release 9.0 that exists only in the database. {@link RollingUpgrade}
     * shows the same with release 1 beside this one.
     */
    @Test
    @Order(7)
    void olderReleaseLeavesAloneWhatItMayNotUnderstand() {
        http.submit(request("before", "taken-over", MARKET).put("publish", "approval"))
                .ok();
        client.awaitState("before", "held");
        String newerUpload = http.post(
                        "/instances",
                        request("-", "-", "bo: hull | hull: bo").get("instance").toString())
                .ok()
                .field("instanceRef");
        ObjectNode withNewField = request("new-field", "new-field", MARKET);
        withNewField.withObject("/instance/agents/0").put("fieldOfRelease9", true);
        setRelease("update berth_private.market set release = '{9,0}' where name = 'taken-over'");
        setRelease("update berth_private.instance set release = '{9,0}' where hash = '" + newerUpload + "'");
        setRelease("update berth_private.newest_release set release = '{9,0}'");

        client.rows(
                "insert into berth_private.job (request_id, lane, memory_needed) values ('before', 0, 0) returning 1");
        http.submit(request("plain", "plain", MARKET)).ok();
        client.awaitState("plain", "published");
        assertThat(client.rows("delete from berth_private.job returning request_id, lease, lost_leases"))
                .as("the job that stood in front")
                .containsExactly("before null 0");
        assertThat(List.of(
                        http.submit(withNewField),
                        http.submit(request("after", "taken-over", MARKET)),
                        http.submit(Frozen.object().put("id", "by-reference").put("instanceRef", newerUpload)),
                        http.decide("before", "approve"),
                        http.post("/markets/taken-over/purge", ""),
                        http.post("/instances", withNewField.get("instance").toString()),
                        http.post(
                                "/instances",
                                request("-", "-", "cy: hull | hull: cy")
                                        .get("instance")
                                        .toString())))
                .extracting(Answer::outcome)
                .containsOnly("503 database-unavailable");

        client.send(request("new-option", "new-option", MARKET).put("fieldOfRelease9", true));
        eventually().until(() -> Files.readString(log()).contains("a request that this release would refuse"));
        assertThat(client.rows("select state from berth.allocations where request_id like 'new-%'"))
                .isEmpty();
        // Once no newer release is left, the record turns out to have waited in Kafka.
        setRelease("update berth_private.newest_release set release = berth_private.own_release()");
        client.awaitState("new-option", "rejected");
    }

    private static void setRelease(String update) {
        assertThat(client.rows(update + " returning release")).hasSize(1);
    }

    private static Path folder() {
        return servers.folder().path();
    }

    private static Path log() {
        return folder().resolve("service.log");
    }
}
