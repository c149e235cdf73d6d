package dev.berth.service.round;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.request;
import static dev.berth.service.Requests.slowRequest;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.audit.Hashes;
import dev.berth.cli.Run;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Erasing a market's applicants, and what an auditor can still check afterwards. */
class PurgeIT {
    /** Its second hospital lists an agent that did not apply, so that a warning names that agent. */
    private static final String FAMILIES = "Quirke*2: h; Quigley: h | h*2: Quirke Quigley; k*1: Quigley";

    private final RunningService service = RunningService.get();
    private final Client client = service.client();
    private final Http http = Http.administrator();

    @TempDir
    Path folder;

    @Test
    void purgeErasesEveryTraceOfTheApplicantsAndTheLogStillVerifies() throws IOException {
        fillWithEveryState("purge");
        List<String> hashes = client.rows(
                "select instance_hash from berth_private.allocation where market = 'purge' and state <> 'rejected' and version < 5");
        assertThat(tablesThatNameAnApplicant()).containsExactly("allocation", "placement");
        assertThat(replay("purge-2").out()).contains("approved (entry", "exactly the same matching");
        http.get("/allocations/purge-2/agents/Quirke").ok();

        Answer purge = http.post("/markets/purge/purge", "{\"reason\": \"Quirke asked for it.\"}");

        assertThat(purge.field("allocationsPurged")).isEqualTo("6");
        assertThat(client.rows(
                        "select state, purged from berth.allocations where market = 'purge' order by request_id"))
                .containsExactly(
                        "superseded t", "published t", "declined t", "declined t", "cancelled t", "rejected t");
        assertThat(tablesThatNameAnApplicant()).isEmpty();
        assertThat(client.rows("select hash from berth_private.instance where hash = any(?)", (Object)
                        hashes.toArray(String[]::new)))
                .isEmpty();
        assertThat(client.rows("select * from berth.hospital_loads where market = 'purge'"))
                .isEmpty();
        for (String agent : List.of("Quirke", "Quigley", "Quinn")) {
            assertThat(client.events("berth.placements", "purge/" + agent))
                    .last()
                    .matches(event -> event.text() == null);
        }
        assertThat(client.events(
                        "berth.audit",
                        entry -> entry.key().startsWith("purge-")
                                && entry.field("type").equals("purged")))
                .map(entry -> entry.field("actor") + " " + entry.field("reasonHash"))
                .hasSize(6)
                .containsOnly("administrator " + Hashes.ofText("Quirke asked for it."));
        for (String part : List.of("agents/Quirke", "changes", "placements", "placements.csv", "placements.xlsx")) {
            assertThat(http.get("/allocations/purge-2/" + part).outcome())
                    .as(part)
                    .isEqualTo("410 purged");
        }
        for (int i = 1; i <= 6; i++) {
            assertThat(http.get("/allocations/purge-" + i).ok().text()).doesNotContain("Quirke", "Quigley", "Quinn");
            assertThat(http.get("/allocations/purge-" + i + "/audit").ok().text())
                    .doesNotContain("Quirke", "Quigley", "Quinn");
            assertThat(replay("purge-" + i).out()).contains("purged (entry");
        }
        assertLogVerifies();
    }

    @Test
    void marketThatSharesTheInstanceKeepsIt() throws IOException {
        http.submit(request("shares-1", "shares-gone", "ana: h; ben: h | h*1"), "published");
        http.submit(request("shares-2", "shares-kept", "ana: h; ben: h | h*1"), "published");

        http.post("/markets/shares-gone/purge", "").ok();

        assertThat(client.rows("select distinct market from berth.placements where market like 'shares-%'"))
                .containsExactly("shares-kept");
        assertThat(client.events("berth.placements", "shares-kept/ana")).hasSize(1);
        assertThat(replay("shares-2").out()).contains("exactly the same matching");
    }

    @Test
    void purgedMarketStartsAfreshAndARepeatBringsNothingBack() {
        ObjectNode first = request("afresh-1", "afresh", "cy: h | h*1");
        http.submit(first, "published");
        http.post("/markets/afresh/purge", "").ok();

        assertThat(http.submit(first).field("purged")).isEqualTo("true");
        assertThat(http.post("/markets/afresh/purge", "").field("allocationsPurged"))
                .isEqualTo("0");
        assertThat(client.rows("select * from berth.placements where market = 'afresh'"))
                .isEmpty();

        http.submit(request("afresh-2", "afresh", "cy: h | h*1"), "published");

        assertThat(client.events("berth.placements", "afresh/cy"))
                .map(event -> event.text() == null ? "tombstone" : event.field("version"))
                .containsExactly("1", "tombstone", "2");
        assertLogVerifies();
    }

    @Test
    void unknownMarketIsRefused() {
        assertThat(http.post("/markets/no-such-market/purge", "").outcome()).isEqualTo("404 not-found");
        assertThat(http.post("/markets/a%00b/purge", "").outcome()).isEqualTo("404 not-found");
    }

    /** In the order of their ids: superseded, published, declined, held, solving and rejected. */
    private void fillWithEveryState(String market) {
        http.submit(request(market + "-1", market, "Quinn: h; " + FAMILIES), "published");
        for (int i = 2; i <= 4; i++) {
            http.submit(request(market + "-" + i, market, FAMILIES).put("publish", "approval"), "held");
        }
        http.post("/allocations/" + market + "-2/approve", "{\"reason\": \"Quinn has moved away.\"}")
                .ok();
        http.post("/allocations/" + market + "-3/decline", "{\"reason\": \"Quigley appealed.\"}")
                .ok();
        http.submit(slowRequest(market + "-5", market, 600)).ok();
        ObjectNode invalid = request(market + "-6", market, FAMILIES);
        invalid.withArray("/instance/agents").addObject().put("id", "Quirke");
        client.send(invalid, "rejected");
    }

    /** Searches every column of every table. */
    private List<String> tablesThatNameAnApplicant() {
        client.awaitRelayed();
        return client.rows("select tablename from pg_tables where schemaname = 'berth_private' order by 1").stream()
                .filter(table -> !client.rows(
                                "select 1 from berth_private." + table + " t where t::text ~ ? limit 1",
                                "Quirke|Quigley|Quinn")
                        .isEmpty())
                .toList();
    }

    private Run replay(String id) throws IOException {
        Path bundle = Files.write(
                folder.resolve("bundle.json"),
                http.get("/allocations/" + id + "/audit").ok().body());
        Path key = Files.writeString(
                folder.resolve("key.txt"),
                berth("audit", "key", service.folder().resolve("audit-key.pem")).out());
        Run replay = berth("audit", "replay", bundle, "--key", key);
        assertThat(replay.exit()).as(replay.toString()).isZero();
        return replay;
    }

    private void assertLogVerifies() {
        Run run = berth("audit", "verify", "--data", service.folder());
        assertThat(run.exit()).as(run.toString()).isZero();
        assertThat(run.out()).contains("purged allocation");
    }
}
