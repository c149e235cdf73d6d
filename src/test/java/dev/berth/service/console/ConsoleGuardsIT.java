package dev.berth.service.console;

import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.Client;
import dev.berth.service.RunningService;
import io.restassured.http.ContentType;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the console refuses. These tests need no browser. */
class ConsoleGuardsIT {
    private static final String HELD = "/allocations/guarded-1";
    private static final RunningService SERVICE = RunningService.get();
    private static final Client CLIENT = SERVICE.client();

    private final Visitor stranger = new Visitor(SERVICE);
    private final Visitor official = new Visitor(SERVICE).signIn();

    @BeforeAll
    static void holdAResult() {
        CLIENT.send(
                request("guarded-1", "guarded", "Mu\u0308ller: h; a%: h; ab: h | h*1")
                        .put("publish", "approval"),
                "held");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/new",
                "/applicants",
                HELD,
                HELD + "/review",
                HELD + "/placements.csv",
                HELD + "/results.xlsx",
                HELD + "/audit.json",
                "/nowhere"
            })
    void strangerIsAskedToSignInAndThenLedBack(String path) {
        assertThat(stranger.get(path).header("Location")).isEqualTo("/sign-in?next=" + URLEncoder.encode(path, UTF_8));
        assertThat(signInTowards(path).header("Location")).isEqualTo(path);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//elsewhere.invalid",
                "/\\elsewhere.invalid",
                "https://elsewhere.invalid",
                "/\t/elsewhere.invalid",
                "/\r\nA: b"
            })
    void signingInNeverLeadsToAnotherSite(String next) {
        assertThat(signInTowards(next).header("Location")).isEqualTo("/");
    }

    @Test
    void formIsTakenOnlyFromTheConsolesOwnPages() {
        String home = SERVICE.endpoints().http();
        List<Map<String, String>> foreign = List.of(
                Map.of(),
                Map.of("Sec-Fetch-Site", "cross-site"),
                Map.of("Sec-Fetch-Site", "same-site", "Origin", home),
                Map.of("Origin", "null"),
                Map.of("Origin", home + "1"));
        for (Map<String, String> headers : foreign) {
            for (String path : List.of(HELD + "/review", "/new/example", "/new", "/sign-in", "/sign-out")) {
                Response answer = official.request()
                        .headers(headers)
                        .contentType(ContentType.URLENC)
                        .body("decision=approve&reason=x")
                        .post(path);
                assertThat(answer.asString()).as("%s with %s", path, headers).contains("did not come from Berth");
            }
        }
        assertThat(stranger.post(HELD + "/review", "decision=approve&reason=x").header("Location"))
                .isEqualTo("/sign-in");
        assertThat(official.request().header("Origin", home).post("/sign-out").statusCode())
                .isEqualTo(303);
        assertStillHeld();
    }

    @Test
    void sessionOpensNoRouteOfTheApiAndCannotBeProlonged() {
        String[] session = signInTowards("/").cookie("berth-session").split("\\.", 2);

        assertThat(official.get("/api/v1/allocations").statusCode()).isEqualTo(401);
        assertThat(stranger.request()
                        .cookie("berth-session", session[0] + "." + session[1])
                        .get("/")
                        .statusCode())
                .isEqualTo(200);
        assertThat(stranger.request()
                        .cookie("berth-session", session[0] + "0." + session[1])
                        .get("/")
                        .statusCode())
                .isEqualTo(303);
    }

    @ParameterizedTest
    @CsvSource({
        "/, 200",
        "/sign-in, 200",
        "/?page=-1&search=%00, 200",
        "/allocations?page=-1&state=x&market=%00, 200",
        "/markets/guarded?page=9999999, 200",
        "/markets/%00, 404",
        "/markets/guarded/check?draft=%00, 410",
        "/new?market=%00&replaces=%00, 200",
        HELD + "/applicants?page=9999999, 200",
        "/nowhere, 404",
        "/allocations/%00, 404",
        HELD + "/cancel, 405"
    })
    void everyPageHasAStrictPolicyAndIsNeverCached(String path, int status) {
        Response answer = official.get(path);

        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(answer.asString()).contains("<main");
        assertThat(answer.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .contains("frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
    }

    @ParameterizedTest
    @CsvSource({
        "decision=approve&reason=+, Give a reason",
        "reason=x, Choose whether",
        "decision=decline&reason=%00, cannot be stored"
    })
    void incompleteDecisionChangesNothing(String form, String message) {
        assertThat(official.post(HELD + "/review", form).asString()).contains("Nothing was decided", message);
        assertStillHeld();
    }

    @Test
    void longestReasonFitsTheForm() {
        CLIENT.send(request("wordy-1", "wordy", "a: h | h*1").put("publish", "approval"), "held");

        Response answer = official.post(
                "/allocations/wordy-1/review",
                "decision=decline&reason=" + URLEncoder.encode("理".repeat(9998) + "\r\n由", UTF_8));

        assertThat(answer.statusCode()).isEqualTo(303);
    }

    @ParameterizedTest
    @CsvSource({
        "M%C3%BCller, /applicant?number=",
        "m%C3%BCl, Which one",
        "a, Which one",
        "a%25, /applicant?number=",
        "q, Not found",
        "%00, Not found"
    })
    void onlyAWholeIdLeadsStraightToAResult(String typed, String expected) {
        Response answer = official.post(HELD + "/applicants", "applicant=" + typed);

        assertThat(answer.header("Location") + answer.asString()).contains(expected);
    }

    @Test
    void searchAcrossMarketsLeavesOutWhatIsNotPublished() {
        assertThat(official.post("/applicants", "applicant=a%25").asString()).contains("Not found");
    }

    @Test
    void everyWrongFieldOfAnUploadAndOfItsStartIsNamed() {
        Response answer = upload("two words").post("/new");
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.asString()).contains("where\">Market id", "No file was chosen");

        String choose = draft("wrong-fields").replace("/check", "/choose");
        assertThat(official.post(choose, "policy=none&seconds=601&revision=" + revision(choose))
                        .asString())
                .contains("where\">Policy", "from 0 to 600");
        assertThat(official.post(choose, "policy=fairest&seconds=1&revision=other")
                        .header("Location"))
                .contains("/check");
        assertThat(CLIENT.rows("select from berth.allocations where market = 'wrong-fields'"))
                .isEmpty();
    }

    @Test
    void formSentTwiceStartsOneVersionAndAnAmendmentIsShownAgainOnceOvertaken() {
        String choose = draft("form-twice").replace("/check", "/choose");
        String form = "policy=fairest&seconds=5&publish=auto&revision=" + revision(choose);
        String first = official.post(choose, form).header("Location");
        assertThat(official.post(choose, form).header("Location")).isEqualTo(first);
        CLIENT.awaitState(first.substring("/allocations/".length()), "published");

        String withdrawal = "action=withdraw&applicant=P1&reference=form-twice-2";
        official.post(first + "/amend", withdrawal);
        CLIENT.awaitState("form-twice-2", "published");
        assertThat(official.post(first + "/amend", withdrawal).header("Location"))
                .isEqualTo("/allocations/form-twice-2/review");
        assertThat(official.post(first + "/amend", "action=withdraw&applicant=P2&reference=form-twice-3")
                        .asString())
                .contains("Another version has been published");
        assertThat(official.post(first + "/amend", "action=accept&applicant=P3&place=West")
                        .asString())
                .contains("no longer has this place");
        assertThat(CLIENT.rows("select from berth.allocations where market = 'form-twice'"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"purge", "agents/a/erase"})
    void erasingReachesFilesThatWereNeverStarted(String erasure) {
        String market = "drafted" + erasure.length();
        CLIENT.send(request(market + "-1", market, "a: h | h*1"), "published");
        String check = draft(market);
        assertThat(official.get(check).asString()).contains("Pupil 1");

        stranger.request()
                .auth()
                .oauth2(SERVICE.endpoints().token())
                .post("/api/v1/markets/" + market + "/" + erasure)
                .then()
                .statusCode(200);

        assertThat(official.get(check).statusCode()).isEqualTo(410);
    }

    @Test
    void lettersOfAHeldVersionSaySoAndNeverCompareWithAnotherMarket() {
        CLIENT.send(request("elsewhere-1", "elsewhere", "a: h | h*1"), "published");
        official.post(HELD + "/letters", "office=Office&replyBy=2099-01-01&appeal=Write.&standard=yes");

        assertThat(official.get(HELD + "/letters/print").asString()).contains("This is not the published result");
        assertThat(official.get(HELD + "/letters/print?since=elsewhere-1").statusCode())
                .isEqualTo(404);
        assertThat(official.get(HELD + "/letters/print?date=2099-01-02").asString())
                .contains("before the date of the letters");
    }

    @Test
    void purgedAllocationKeepsOnlyItsAuditTrail() {
        CLIENT.send(request("erased-1", "erased", "a: h | h*1"), "published");
        stranger.request()
                .auth()
                .oauth2(SERVICE.endpoints().token())
                .post("/api/v1/markets/erased/purge")
                .then()
                .statusCode(200);

        assertThat(official.get("/allocations/erased-1").asString()).contains("has been erased");
        assertThat(official.get("/allocations/erased-1/audit").asString()).contains("data erased");
        for (String page : List.of(
                "review",
                "places",
                "applicants",
                "applicant",
                "place",
                "letters",
                "placements.csv",
                "results.csv",
                "results.xlsx")) {
            assertThat(official.get("/allocations/erased-1/" + page).statusCode())
                    .as(page)
                    .isEqualTo(410);
        }
    }

    /** Uploads a template as it is, and returns the address of its check. */
    private String draft(String market) {
        byte[] workbook = official.get("/new/template?kind=schools").asByteArray();
        return upload(market)
                .multiPart("files", "schools.xlsx", workbook)
                .post("/new")
                .header("Location");
    }

    private String revision(String page) {
        return official.get(page).asString().replaceFirst("(?s).*name=\"revision\" value=\"([^\"]*)\".*", "$1");
    }

    private RequestSpecification upload(String market) {
        return official.fromOwnPage().multiPart("title", "Title of " + market).multiPart("market", market);
    }

    private Response signInTowards(String next) {
        return stranger.post(
                "/sign-in", "token=" + SERVICE.endpoints().token() + "&next=" + URLEncoder.encode(next, UTF_8));
    }

    private static void assertStillHeld() {
        assertThat(CLIENT.rows("select state from berth.allocations where market = 'guarded'"))
                .containsExactly("held");
    }
}
