package dev.berth.service.console;

import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.Client;
import dev.berth.service.RunningService;
import dev.berth.service.console.words.Language;
import dev.berth.service.console.words.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who waits where, what they are told, and where a late applicant joins them. These tests need no browser. */
class ConsoleWaitingIT {
    private static final String CHILDREN = """
            id,name,kind,family,score,choice 1
            a,Ann,0,,90,Oak
            b,Ben,1,,80,Oak
            c,Cem,1,,70,Oak
            d,Dov,0,,60,Oak
            e,Eve,0,,50,Oak
            f,Fay,0,F,40,Elm
            g,Gil,1,F,40,Elm
            h,Hal,1,,95,Elm
            """;
    private static final String CENTRES = "id,seats:0,seats:1\nOak,1,1\nElm,1,1\n";
    private static final String LATE = "action=late&applicant=z&name=Zoe&kind=0&amount=1&";

    private final Client client = RunningService.get().client();
    private final Visitor official = new Visitor(RunningService.get()).signIn();

    @Test
    void waitingPositionIsAlsoCountedWithinTheAge() {
        String version = publish("wait-ages");

        assertThat(text(version + "/applicant?number=4"))
                .contains("You are number 3 on the waiting list of Oak.")
                .contains("Among those who wait there for age 0, you are number 2.");
        assertThat(text(version + "/place?place=Oak&kind=0"))
                .contains("Ann", "2 Dov Age 0 No. 1 in line", "3 Eve Age 0 No. 2 in line")
                .doesNotContain("Cem");
    }

    @Test
    void familyIsToldWhichSiblingHadNoSeatAndNoStrangersName() {
        assertThat(text(publish("wait-family") + "/applicant?number=5"))
                .contains(
                        "On your own you would have had a place at Elm",
                        "All at one place, or none.",
                        "For Gil: All seats for age 1 at Elm went to applicants of higher priority.")
                .doesNotContain("Hal");
    }

    @Test
    void changedWaitingPositionMakesALetterOnRequest() {
        String first = publish("wait-letters");
        String second = amend(first, "action=withdraw&applicant=d");
        official.post(second + "/letters", "office=Office&replyBy=2099-01-01&appeal=Write.&standard=yes");
        String since = second + "/letters/print?since=" + idOf(first);

        assertThat(text(since)).doesNotContain("Dear");
        assertThat(text(since + "&waiting=on"))
                .containsOnlyOnce("Dear")
                .contains("Dear Eve", "You are number 2 on the waiting list of Oak.");
    }

    @ParameterizedTest
    @CsvSource({"'', '', Cem Dov Eve Zoe", "ahead, d, Cem Zoe Dov Eve", "behind, d, Cem Dov Zoe Eve"})
    void lateApplicantWaitsWhereItsPriorityPutsIt(String rank, String rival, String line) {
        String version = amend(publish("wait-late" + rank), LATE + "choice=Oak&rank=" + rank + "&rival=" + rival);

        assertThat(official.get(version + "/place.csv?place=Oak").asString().lines())
                .filteredOn(row -> row.contains("Waiting list"))
                .map(row -> row.split("\"", -1)[7])
                .containsExactly(line.split(" ", -1));
    }

    @Test
    void lateApplicantGetsAPriorityAtEachPlaceThatHasItsOwnOrder() {
        client.send(request("wait-own-1", "wait-own", "a: x; b: x; c: y; d: y | x*1: a b; y*1: c d"), "published");
        String first = "/allocations/wait-own-1";
        String form = "action=late&applicant=z&kind=&amount=1&choice=x&choice=y&rank=ahead&rival=b";

        assertThat(plain(official.post(first + "/amend", form).asString()))
                .contains("b has no priority at y", "At the 2nd choice, comes");
        form += "&rank=behind&rival=d";
        assertThat(plain(official.post(first + "/amend", form).asString()))
                .contains(
                        "Id z. 1 seat. The choices, in order: x, y.",
                        "x: The priority is just ahead of b",
                        "y: The priority is just behind d");
        assertThat(text(amend(first, form) + "/applicant?number=4"))
                .contains("number 1 on the waiting list of x", "number 2 on the waiting list of y");
    }

    @Test
    void choicesThatShareAnOrderTakeOnePriority() {
        String form = LATE + "choice=Oak&choice=Elm&rank=ahead&rival=b&rank=behind&rival=b";

        assertThat(official.post(publish("wait-shared") + "/amend", form).asString())
                .contains("Elm shares its order of priority");
    }

    @Test
    void lateApplicantOfTheHighestPriorityPutsNobodyOut() {
        String version = amend(publish("wait-top"), LATE + "choice=Oak&rank=equal&rival=h");

        assertThat(placed("wait-top")).containsExactly("a Oak", "b Oak", "h Elm");
        assertThat(text(version + "/applicant?number=8"))
                .contains("Zoe", "1 (1 is the highest)", "You are number 1 on the waiting list of Oak.");
    }

    @Test
    void lateSiblingGetsNoSeatThatTheFamilysWishRulesOut() {
        String first = publish("wait-sibling");
        String form = LATE + "choice=Elm&sibling=g";

        assertThat(plain(official.post(first + "/amend", form).asString()))
                .contains("together with Fay (f), Gil (g)", "All at one place, or none.");
        String second = amend(first, form);

        assertThat(placed("wait-sibling")).containsExactly("a Oak", "b Oak", "h Elm");
        assertThat(text(second + "/applicant?number=8")).contains("Zoe", "Fay", "Gil");
    }

    @Test
    void lateSiblingJoinsAChildWhoAppliedAlone() {
        String version = amend(publish("wait-joins"), LATE + "choice=Elm&sibling=h");

        assertThat(placed("wait-joins")).containsExactly("a Oak", "b Oak", "h Elm", "z Elm");
        assertThat(text(version + "/applicant?number=8")).contains("Family", "Hal");
    }

    @Test
    void lateFormThatIsHalfFilledInIsRefusedWithARemedy() {
        String amend = publish("wait-refused") + "/amend";

        assertThat(List.of("rank=ahead", "rival=a", "rank=equal&rival=q", "sibling=q", "pattern=together"))
                .map(fields ->
                        official.post(amend, LATE + "choice=Oak&" + fields).asString())
                .zipSatisfy(
                        List.of("Give the id of", "Choose whether", "the id “q”", "the id “q”", "needs a sibling"),
                        (page, remedy) -> assertThat(page).contains(remedy).doesNotContain("Nothing has been sent"));
    }

    @Test
    void appealAtAFullAgeIsCountedApartFromTheFreeSeatOfAnother() {
        String first = publish("wait-appeal");
        String appeal = "action=appeal&applicant=c&place=Elm&reason=Hearing";

        assertThat(official.post(first + "/amend", appeal).asString()).contains("so this is an extra one");
        String second = amend(first, appeal);
        assertThat(text(second + "/places")).contains("1 of 2 2 1 + 1 extra 1");
        assertThat(text(second)).contains(new Words(Language.ENGLISH).say("total-with-extra", 3, 4, 1));
    }

    @Test
    void downloadsHaveTheirHeadersInThePagesLanguage() throws IOException {
        String version = publish("wait-download");
        byte[] content = official.request()
                .header("Accept-Language", "ja")
                .get(version + "/results.xlsx")
                .asByteArray();

        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(content))) {
            List<Sheet> sheets = workbook.getSheets().toList();
            assertThat(sheets).map(Sheet::getName).containsExactly("選考結果", "定員と空き", "待機者", "概要");
            for (Sheet sheet : sheets) {
                assertThat(cells(sheet.read().get(0))).doesNotContainPattern("[a-z]");
            }
            assertThat(cells(sheets.get(0).read().get(1))).isEqualTo("a Ann Oak 1 1 0歳児");
            assertThat(sheets.get(2).read()).map(ConsoleWaitingIT::cells).contains("Oak 3 e Eve 1 0歳児 2");
        }
        assertThat(new String(official.get(version + "/results.csv").asByteArray(), UTF_8))
                .startsWith("\uFEFFApplicant,Name,Place,Choice,Seats needed,Age")
                .contains("c,Cem,,No place,1,Age 1");
    }

    /** Returns the address of the market's first version. */
    private String publish(String market) {
        String choose = official.fromOwnPage()
                .multiPart("title", market)
                .multiPart("files", "children.csv", CHILDREN.getBytes(UTF_8))
                .multiPart("files", "centres.csv", CENTRES.getBytes(UTF_8))
                .post("/new")
                .header("Location")
                .replace("/check", "/choose");
        String revision =
                field(official.get(choose.replace("/choose", "/check")).asString(), "revision");
        return published(official.post(choose, "policy=fairest&seconds=5&publish=auto&revision=" + revision)
                .header("Location"));
    }

    /** Previews a form and sends it. Returns the address of the new version. */
    private String amend(String version, String form) {
        String reference = field(official.post(version + "/amend", form).asString(), "reference");
        return published(official.post(version + "/amend", form + "&reference=" + reference)
                .header("Location")
                .replace("/review", ""));
    }

    private String published(String version) {
        client.awaitState(idOf(version), "published");
        return version;
    }

    private List<String> placed(String market) {
        return client.rows(
                "select agent_id, hospital_id from berth.current_placements where market = ? and hospital_id is not null order by 1",
                market);
    }

    private String text(String address) {
        return plain(official.get(address).then().statusCode(200).extract().asString());
    }

    private static String plain(String page) {
        return page.replaceAll("(<[^>]*>|\\s)+", " ");
    }

    private static String field(String page, String name) {
        return Pattern.compile("name=\"" + name + "\" value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(plain(page)))
                .group(1);
    }

    private static String idOf(String version) {
        return version.substring(version.lastIndexOf('/') + 1);
    }

    private static String cells(Row row) {
        return String.join(
                " ",
                row.stream().map(cell -> cell == null ? "" : cell.getText()).toList());
    }
}
