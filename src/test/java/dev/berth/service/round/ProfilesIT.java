package dev.berth.service.round;

import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.allocate.InstanceDraft;
import dev.berth.cli.Run;
import dev.berth.market.amend.AmendmentDraft;
import dev.berth.market.profile.Profiles;
import dev.berth.service.Client;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.service.access.Official;
import dev.berth.service.api.Http;
import dev.berth.service.store.ProfileSets;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names and details through every door of the service. */
class ProfilesIT {
    private static final RunningService SERVICE = RunningService.get();
    private static final Client CLIENT = SERVICE.client();
    private static final Http API = Http.administrator();

    @Test
    void reachExplanationsAndDownloadsAndNothingElse() throws Exception {
        CLIENT.send(named("shown-1", "shown", "Quillfeather"), "published");

        assertThat(API.get("/allocations/shown-1/agents/p1").json().toString())
                .contains("Zoë Quillfeather", "Quillfeather@example.org", "at Leeds Nursery");
        assertThat(API.get("/allocations/shown-1/placements.csv").text())
                .contains("name,e-mail,hospital name", "Zoë Quillfeather,Quillfeather@example.org,Leeds Nursery");
        for (String topic : List.of("berth.matchings", "berth.placements", "berth.audit", "berth.requests.dead")) {
            assertThat(CLIENT.events(
                            topic, event -> String.valueOf(event.text()).contains("Quillfeather")))
                    .isEmpty();
        }
        assertThat(API.get("/allocations/shown-1/audit").ok().text()).doesNotContain("Quillfeather");
        assertThat(API.get("/allocations/shown-1").text()).doesNotContain("Quillfeather");
        assertThat(Files.readString(SERVICE.log())).doesNotContain("Quillfeather");
        assertThat(tablesWith("Quillfeather")).containsExactly("profile");
    }

    @Test
    void requestThatDiffersOnlyInThemIsARepeat() {
        ObjectNode plain = named("twice-1", "twice", "");
        plain.findParents("name").forEach(row -> ((ObjectNode) row).remove(List.of("name", "details")));
        API.submit(plain, "published");

        assertThat(API.submit(named("twice-1", "twice", "Ravenscroft")).ok().field("version"))
                .isEqualTo("1");
        assertThat(tablesWith("Ravenscroft")).isEmpty();
    }

    @Test
    void eachVersionHasItsOwnAndTheSameAreStoredOnce() {
        API.submit(named("own-1", "own", "Ashgrove"), "published");
        API.submit(named("own-2", "own", "Birchall"), "published");
        API.submit(named("own-3", "own", "Ashgrove"), "published");

        assertThat(Stream.of("own-1", "own-2", "own-3").map(id -> name(id, "p1")))
                .containsExactly("Zoë Ashgrove", "Zoë Birchall", "Zoë Ashgrove");
        assertThat(CLIENT.rows("select from berth_private.profile where packed like '%Ashgrove%'"))
                .hasSize(1);
    }

    @Test
    void erasureReachesEveryVersionAndUploadAndLeavesBundlesAsTheyWere(@TempDir Path folder) throws Exception {
        String reference = API.post(
                        "/instances",
                        named("", "", "Thistlewood").get("instance").toString())
                .field("instanceRef");
        API.submit(byReference("erase-1", "erase", reference), "published");
        API.submit(named("erase-2", "erase", "Thistlewood-Smith").put("publish", "approval"), "held");
        API.submit(named("bystander-1", "bystander", "Underhill"), "published");
        assertThat(name("erase-1", "p1")).isEqualTo("Zoë Thistlewood");
        byte[] before = API.get("/allocations/erase-2/audit").ok().body();

        assertThat(API.post("/markets/erase/agents/p1/erase", "{\"reason\": \"Asked.\"}")
                        .field("erased"))
                .isEqualTo("true");

        assertThat(tablesWith("Thistlewood")).isEmpty();
        assertThat(name("erase-1", "Mu\u0308ller")).isEqualTo("山田　太郎");
        assertThat(name("bystander-1", "p1")).isEqualTo("Zoë Underhill");
        assertThat(CLIENT.events("berth.audit", "erase-2"))
                .last()
                .satisfies(entry -> assertThat(entry.text())
                        .contains("\"erased\"", "administrator")
                        .doesNotContain("p1\""));
        for (byte[] bundle :
                List.of(before, API.get("/allocations/erase-2/audit").ok().body())) {
            assertThat(Run.berth(
                                    "audit",
                                    "replay",
                                    Files.write(folder.resolve("bundle.json"), bundle)
                                            .toString())
                            .exit())
                    .isZero();
        }
        assertThat(Run.berth("audit", "verify", "--data", SERVICE.folder().toString())
                        .exit())
                .isZero();
        assertThat(API.post("/markets/erase/agents/p1/erase", "").field("erased"))
                .isEqualTo("false");
        assertThat(API.post("/markets/erase/agents/p9/erase", "").outcome()).isEqualTo("404 unknown-agent");
        assertThat(API.post("/markets/erase/agents/M%C3%BCller/erase", "").field("erased"))
                .isEqualTo("true");
        assertThat(API.decide("erase-2", "approve").field("state")).isEqualTo("published");
    }

    @Test
    void versionSeesItsOwnOverThoseOfItsBaseAndNoOtherBranch() {
        API.submit(named("layers-1", "layers", "Base"), "published");
        ObjectNode plain = named("", "layers", "");
        plain.findParents("name").forEach(row -> ((ObjectNode) row).remove(List.of("name", "details")));
        Stream.of("layers-2", "layers-3", "layers-4").forEach(id -> API.submit(plain.put("id", id), "published"));
        Profiles renamed = new InstanceDraft()
                .agent("p1", 1, List.of())
                .agentProfile("p1", "Renamed", Map.of())
                .build()
                .profiles();

        CLIENT.sql(sql -> {
            ProfileSets.storeOfAmendment(sql, "layers", "layers-2", renamed);
            ProfileSets.inherit(sql, "layers-2", "layers-1");
            ProfileSets.inherit(sql, "layers-3", "layers-1");
            ProfileSets.copyOfAmendment(sql, "layers-2", "layers-4");
            ProfileSets.inherit(sql, "layers-4", "layers-3");
            return true;
        });

        assertThat(Stream.of(1, 2, 3, 4).map(version -> name("layers-" + version, "p1")))
                .containsExactly("Zoë Base", "Renamed", "Zoë Base", "Renamed");
        assertThat(API.get("/allocations/layers-4/agents/p1").text()).contains("Base@example.org", "Leeds Nursery");
        assertThat(CLIENT.rows("select from berth_private.profile where packed like '%Base@%'"))
                .hasSize(1);
    }

    @Test
    void purgeErasesThemWithTheirUpload() {
        ObjectNode instance = (ObjectNode) named("", "", "Wintergreen").get("instance");
        ((ObjectNode) instance.at("/hospitals/0")).put("capacity", 77);
        API.submit(
                byReference(
                        "gone-1",
                        "gone",
                        API.post("/instances", instance.toString()).field("instanceRef")),
                "published");

        API.post("/markets/gone/purge", "").ok();

        assertThat(tablesWith("Wintergreen")).isEmpty();
    }

    @Test
    void searchFindsPartOfANameOrAnId() {
        API.submit(named("found-1", "found", "Yarrowby"), "published");
        Official official = new Official(API.server(), "");
        official.call("POST", "/sign-in", "token=" + API.token());

        Map.of("ROWB zoe", "p1", "田太", "ller", "ÜLL", "ller", "Ｐ", "p1")
                .forEach((typed, found) -> assertThat(official.call(
                                        "POST",
                                        "/allocations/found-1/applicants",
                                        "applicant=" + URLEncoder.encode(typed, UTF_8))
                                .ok()
                                .text())
                        .as(typed)
                        .containsPattern("name=\"applicant\" value=\"[^\"]*" + found + "\""));
        assertThat(official.call("POST", "/applicants", "applicant=yarrow").text())
                .contains("/allocations/found-1/applicants");
        assertThat(official.call("POST", "/applicants", "applicant=y%25w").text())
                .doesNotContain("/allocations/found-1/applicants");
    }

    @Test
    void searchFindsEveryAgentOfAnAmendedVersionAndNoOther() {
        InstanceDraft draft = new InstanceDraft().hospital("h", 1);
        IntStream.range(0, 2001).forEach(agent -> draft.agent("申請-%04d".formatted(agent), 1, List.of("h")));
        API.submit(request("sought-1", "sought", draft.build()), "published");
        API.submit(
                Requests.amendment(
                        "sought-2",
                        "sought",
                        new AmendmentDraft()
                                .withdraw("申請-0998")
                                .agent("申請-0999b", 1, List.of("h"))
                                .build()),
                "published");
        Official official = new Official(API.server(), "");
        official.call("POST", "/sign-in", "token=" + API.token());
        BiFunction<String, String, String> search = (id, typed) -> official.call(
                        "POST", "/allocations/" + id + "/applicants", "applicant=" + URLEncoder.encode(typed, UTF_8))
                .ok()
                .text();

        assertThat(search.apply("sought-2", "-099"))
                .contains("申請-0997", "申請-0999\"", "申請-0999b")
                .doesNotContain("申請-0998");
        assertThat(search.apply("sought-1", "-099")).contains("申請-0998").doesNotContain("申請-0999b");
        assertThat(search.apply("sought-2", "０００")).contains("申請-0000", "申請-1000", "申請-2000");
    }

    private static String name(String id, String agent) {
        return API.get("/allocations/" + id + "/agents/" + Http.segment(agent))
                .ok()
                .field("name");
    }

    private static List<String> tablesWith(String text) {
        return CLIENT.rows("select tablename from pg_tables where schemaname = 'berth_private'").stream()
                .filter(table -> !CLIENT.rows(
                                "select from berth_private." + table + " t where t::text ilike ? limit 1",
                                "%" + text + "%")
                        .isEmpty())
                .toList();
    }

    private static JsonNode byReference(String id, String market, String reference) {
        return Requests.parse(
                "{\"id\": \"%s\", \"market\": \"%s\", \"instanceRef\": \"%s\"}".formatted(id, market, reference));
    }

    private static ObjectNode named(String id, String market, String surname) {
        return request(id, market, Requests.parse("""
            {"agents": [{"id": "p1", "name": "Zoë %1$s", "details": {"e-mail": "%1$s@example.org"}, "preferences": ["L"]},
                        {"id": "Mu\u0308ller", "name": "山田　太郎", "preferences": ["L"]}],
             "hospitals": [{"id": "L", "name": "Leeds Nursery", "capacity": 1, "preferences": ["p1", "Mu\u0308ller"]}]}
            """.formatted(surname)));
    }
}
