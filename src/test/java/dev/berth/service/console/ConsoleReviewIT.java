package dev.berth.service.console;

import static dev.berth.service.Requests.parse;
import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** What an official must be able to rely on when deciding, and when answering an applicant. In a real browser. */
class ConsoleReviewIT {
    private static final String CHOICES = "id,choice 1\n1,h\n2,h\n3,h\n4,h\n5,h\n6,h\n7,h\n8,h\n10,h\n100,h\n";

    @TempDir
    Path folder;

    private final Client client = RunningService.get().client();
    private final String home = RunningService.get().endpoints().http();
    private Browser browser;

    @BeforeEach
    void signIn() {
        browser = Browser.signedIn();
    }

    @Test
    void decidedReviewOpensAndGoingBackShowsItDecided() {
        client.send(request("decided-1", "decided", "a: h; b: h | h*1").put("publish", "approval"), "held");
        browser.open(home + "/allocations/decided-1/review");
        assertThat(browser.text("main"))
                .contains("The first result")
                .doesNotContain("Not an applicant", "Not in this version");
        browser.fill("Reason", "Agreed.");
        browser.follow("Approve and publish");

        browser.driver().navigate().back();
        browser.awaitText("#standing", "Published and in force");
        assertThat(browser.address()).endsWith("/review");
        assertThat(browser.texts("#decision")).isEmpty();

        client.send(request("decided-2", "decided", "a: h | h*0").put("publish", "approval"), "held");
        browser.open(home + "/allocations/decided-2/review");
        browser.fill("Reason", "No.");
        browser.follow("Decline");
        browser.follow("Changes");
        assertThat(browser.text("#standing")).contains("Declined by administrator");
    }

    @Test
    void correctionKeepsTheLotteryAndTheAnswersAndAnotherSeedIsNotShownUnderATick() throws IOException {
        browser.follow("New");
        browser.fill("Title", "Same draw");
        browser.fill("Lottery seed", "drawn in public");
        upload();
        assertThat(browser.text("#verdict")).startsWith("Berth needs an answer");
        assertThat(browser.text("main")).doesNotContain("--", "hospital");
        browser.check("check-question");
        browser.leaveBy(() -> browser.driver()
                .findElement(By.xpath("//button[contains(., 'Room for') and contains(., 'Seats in all')]"))
                .click());
        start();
        browser.fill("Reason", "Agreed.");
        browser.follow("Approve and publish");

        // Named by its title alone, with the field for the seed left empty.
        browser.follow("New");
        browser.fill("Title", "Same draw");
        upload();
        assertThat(browser.text("#answers")).contains("Room for");
        start();
        assertThat(client.rows("select distinct seed from berth_private.allocation where market = 'same-draw'"))
                .containsExactly("drawn in public");

        correctAfresh(null);
        assertThat(browser.text("#changes")).contains("No applicant’s result differs.");

        correctAfresh("another");
        assertThat(browser.text("#other-lottery")).contains("another lottery seed");
        assertThat(browser.texts(".verdict.good")).isEmpty();
        assertThat(browser.text("#verdict")).contains("would lose a place");
    }

    @Test
    void thoseWhoLoseComeFirstAndTakeASeparateConfirmation() {
        client.send(
                request("losers-1", "losers", "a: x; b: x y; c: y z; d: z; e: w | w*1; x*2; y*1; z*0 | a b c d e"),
                "published");
        client.send(
                request("losers-2", "losers", "a: x; b: x y; c: y; d: z; aa: z | w*1; x*1; y*1; z*2 | a b c d aa")
                        .put("publish", "approval"),
                "held");
        browser.open(home + "/allocations/losers-2/review");
        assertThat(browser.text("#verdict"))
                .isEqualTo("3 applicants would lose a place or move down. This concerns c, e, b.");
        assertThat(browser.texts("#changes tbody tr"))
                .containsExactly(
                        "c Loses a place y 1st choice No place",
                        "e Removed, had a place w 1st choice Not in this version",
                        "b Moves to a lower choice x 1st choice y 2nd choice",
                        "d Gains a place No place z 1st choice",
                        "aa New, placed Not in this version z 1st choice");
        browser.check("review-losers");

        browser.fill("Reason", "Agreed.");
        browser.driver().executeScript("document.querySelector('#decision form').noValidate = true");
        browser.follow("Approve and publish");
        assertThat(browser.text("[role=alert]")).contains("Nothing was decided", "Tick the box");
        browser.field("I have seen that 3 applicants").click();
        browser.follow("Approve and publish");
        assertThat(browser.text("#standing")).startsWith("Published");
    }

    @Test
    void warningsAndTheDecisionComeBeforeTheRows() {
        String applicants =
                IntStream.range(0, 60).mapToObj(number -> "a" + number + ": h").collect(Collectors.joining("; "));
        client.send(request("near-1", "near", applicants + " | h*1: a0").put("publish", "approval"), "held");
        browser.open(home + "/allocations/near-1/review");
        assertThat(browser.text("#warnings"))
                .contains("only one side lists the other")
                .doesNotContain("hospital", "agent");

        browser.tabTo("Skip to the content");
        browser.type(Keys.ENTER);
        assertThat(browser.tabTo("Reason")).isLessThanOrEqualTo(10);
    }

    @Test
    void tiedFirstChoiceIsNotCalledLowerAndAnUnplacedApplicantHearsOfFreeSeats() {
        client.send(
                request("told-1", "told", "1: (v y); 10: y; 100: v; 2*3: v | v*0; y*2; roomy*3; small*1"), "published");
        browser.open(home + "/allocations/told-1/applicants");
        assertThat(browser.texts("tbody th")).containsExactly("1", "2", "10", "100");
        // The lottery puts v before y for this applicant.
        browser.follow("1");
        assertThat(browser.text("#verdict")).isEqualTo("You have a place at y, your 1st choice.");
        assertThat(browser.texts("#result h3")).containsExactly("Why not another that you ranked equally?");

        browser.follow("Applicants");
        browser.follow("2");
        assertThat(browser.text("#free-seats")).isEqualTo("Seats of the kind that you need are still free at roomy.");
    }

    @Test
    void optimisedTiesAreNotBlamedOnTheLottery() {
        ObjectNode request = request("equal-1", "equal", "a: h; b: h | h*1");
        request.putObject("options").put("ties", "optimise");
        client.send(request, "published");
        browser.open(home + "/allocations/equal-1");
        assertThat(browser.text("#verdict")).contains("not by lottery alone").doesNotContain("this lottery");

        browser.follow("Applicants");
        browser.follow(
                client.rows("select agent_id from berth.placements where market = 'equal' and hospital_id is null")
                        .get(0));
        assertThat(browser.text("#result"))
                .contains("the same or a higher priority")
                .doesNotContain("lottery ticket");
    }

    @Test
    void heldAmendmentThatWasOvertakenIsRunAgainInOneStep() {
        client.send(request("again-1", "again", "a: h; b: h; c: h | h*1 | a b c"), "published");
        client.send(parse("""
                {"id": "again-2", "market": "again", "publish": "approval", "amend": {"withdraw": ["a"]}}"""), "held");
        client.send(parse("""
                {"id": "again-3", "market": "again", "amend": {"withdraw": ["b"]}}"""), "published");
        browser.open(home + "/allocations/again-2/review");
        assertThat(browser.texts("#decision button")).containsExactly("Decline");

        browser.follow("Run it again on the version in force");
        browser.awaitText("#changes", "c Gains a place");
        assertThat(browser.texts("#decision button")).contains("Approve and publish");
    }

    @Test
    void previewOfALargeMarketOpensBeforeItIsSolvedAndGoingBackSendsNothingTwice() {
        String applicants = IntStream.range(0, 10_000)
                .mapToObj(number -> "a" + number + ": h")
                .collect(Collectors.joining("; "));
        client.send(request("large-form-1", "large-form", applicants + " | h*1: a0 a1"), "published");
        assertThat(new Visitor(RunningService.get())
                        .signIn()
                        .post("/allocations/large-form-1/amend", "action=withdraw&applicant=a0")
                        .asString())
                .contains("a0 withdraws", "working out whom")
                .doesNotContain("name=\"reference\"");

        browser.open(home + "/allocations/large-form-1/applicant?number=0");
        browser.press("Withdraws altogether");
        browser.awaitText("#changes", "a1 Gains a place");
        browser.follow("Send");
        browser.awaitText("#standing", "Published and in force");
        browser.driver().navigate().back();

        browser.awaitText("#in-force h2", "Version 2 is in force");
    }

    @Test
    void downloadsAreNamedAfterTheMarketsTitleAndVersion() {
        client.send(request("5f3a", "named", "a: h | h*1").put("publish", "approval"), "held");
        browser.open(home + "/markets/named");
        browser.press("Change the title");
        browser.fill("Title", "令和9年/4月");
        browser.follow("Save");
        assertThat(browser.text("h1")).isEqualTo("令和9年/4月");

        String header = new Visitor(RunningService.get())
                .signIn()
                .get("/allocations/5f3a/results.csv")
                .header("Content-Disposition");
        assertThat(URLDecoder.decode(header, UTF_8))
                .isEqualTo(
                        "attachment; filename=\"named-v1.csv\"; filename*=UTF-8''令和9年_4月 - Version 1 (Awaiting approval) - Results.csv");
    }

    private void correctAfresh(String seed) throws IOException {
        browser.open(home + "/markets/same-draw");
        browser.follow("Upload corrected files");
        browser.field("Work everything out anew").click();
        if (seed != null) {
            browser.fill("Lottery seed", seed);
            browser.check("upload-correction");
        }
        upload();
        start();
    }

    private void upload() throws IOException {
        browser.choose(
                Files.writeString(folder.resolve("applicants.csv"), CHOICES),
                Files.writeString(folder.resolve("places.csv"), "id,Room for,Floor\nh,5,2\n"));
        browser.follow("Upload and check");
    }

    private void start() {
        browser.follow("This is right: compare the policies");
        browser.follow("Start the allocation");
        browser.awaitText("#standing", "Awaiting approval");
        browser.follow("Review and decide");
    }
}
