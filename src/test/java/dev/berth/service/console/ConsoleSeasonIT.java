package dev.berth.service.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.RunningService;
import dev.berth.service.console.words.Language;
import dev.berth.service.console.words.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.assertj.core.api.junit.jupiter.InjectSoftAssertions;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;

/** A day-care official runs a whole season in a real browser, once in each language. */
@ExtendWith(SoftAssertionsExtension.class)
class ConsoleSeasonIT {
    /** Under this seed, child 10 wins the lottery against child 11. */
    private static final String SEED = "drawn in public";

    private static final String CHILDREN = """
            id,name,kind,family,Office figure,choice 1,choice 2,address
            1,%s,0,,90,C1,,1-1 Minami
            2,%s,0,,80,C1,C2,1-2 Minami
            3,%s,0,,70,C2,,=1+1
            4,%s,1,F1,85,C1,C2,2-4 Kita
            5,%s,1,F1,85,C1,C2,2-4 Kita
            10,%s,1,,60,C2,C3,3-1 Higashi
            11,%s,1,,60,C2,,3-2 Higashi
            """;
    private static final String CENTRES = """
            id,name,seats:0,seats:1
            C1,%s,1,2
            C2,%s,1,1
            C3,%s,0,2
            """;

    /** The children's names are in the order of their rows, with the late child's last. */
    private record Cast(String title, String office, List<String> children, List<String> centres) {}

    private static final Map<Language, Cast> CASTS = Map.of(
            Language.ENGLISH,
            new Cast(
                    "April 2027",
                    "Day-care office",
                    List.of(
                            "Aoi Sato",
                            "Ren Ito",
                            "Mio Kato",
                            "Haru Mori",
                            "Yui Mori",
                            "Sora Abe",
                            "Nagi Ono",
                            "Riku Hara"),
                    List.of("Sakura", "Himawari", "Tsubaki")),
            Language.JAPANESE,
            new Cast(
                    "2027年4月入園",
                    "こども保育課",
                    List.of("佐藤 葵", "伊藤 蓮", "加藤 澪", "森 陽", "森 結衣", "阿部 空", "小野 凪", "原 陸"),
                    List.of("さくら保育園", "ひまわり保育園", "つばき保育園")));

    @TempDir
    Path folder;

    /** The season goes on after a wrong page, so that one run shows them all. */
    @InjectSoftAssertions
    SoftAssertions softly;

    private Browser browser;
    private Words words;
    private Cast cast;
    private String home;

    @ParameterizedTest
    @EnumSource(Language.class)
    void wholeSeasonNeedsNoTerminal(Language language) throws IOException {
        words = new Words(language);
        cast = CASTS.get(language);
        browser = Browser.signedIn();
        if (language != Language.ENGLISH) {
            browser.follow(language.ownName());
        }
        uploadAndCorrectAColumn();
        compareAndStart();
        approve();
        printEveryLetter();
        readAboutAChildAndACentre();
        recordARefusal();
        addALateChild();
        printTheChangedLetters();
        recordTheOtherChanges();
    }

    private void uploadAndCorrectAColumn() throws IOException {
        follow("menu-new");
        browser.choose(
                Files.writeString(
                        folder.resolve("children.csv"),
                        CHILDREN.formatted(cast.children().toArray())),
                Files.writeString(
                        folder.resolve("centres.csv"),
                        CENTRES.formatted(cast.centres().toArray())));
        browser.fill(say("title"), cast.title());
        browser.fill(say("seed"), SEED);
        check("upload");
        follow("upload-send");

        softly.assertThat(browser.text(".sample")).contains(child(0), centre(0));
        softly.assertThat(browser.text(".question")).contains(say("answer-column", "Office figure", say("role-score")));
        softly.assertThat(browser.chosen("Office figure")).isNotEqualTo(say("role-score"));
        check("check-first");
        browser.select("Office figure", say("role-score"));
        browser.select("address", say("role-detail"));
        browser.leaveBy(() -> browser.field("Office figure")
                .findElement(By.xpath("ancestor::form//button"))
                .click());
        softly.assertThat(browser.text(".sample .badge")).contains(say("check-higher-wins"));
        softly.assertThat(browser.texts(".totals .figure")).containsExactly("7", "3", "7", "1");
        check("check");

        browser.select("address", say("role-ignore"));
        softly.assertThat(browser.find("[data-next-step]").isDisplayed()).isFalse();
        softly.assertThat(browser.find("[data-unsent]").getText()).isEqualTo(say("check-unsent"));
        browser.open(browser.address());
    }

    private void compareAndStart() {
        follow("check-continue");
        browser.awaitText("#comparison[data-done]", say("choose-by-age"));
        softly.assertThat(browser.texts(".side-by-side thead th"))
                .containsSequence(say("policy-fairest"), say("policy-best-of-ties"));
        softly.assertThat(browser.texts(".side-by-side tbody tr"))
                .contains(say("total-placed") + " 5 6 5 6", say("choose-group", say("kind-age", "1"), 4) + " 3 4 3 4");
        check("choose");
        follow("choose-start");
    }

    private void approve() {
        browser.awaitText("#standing", say("standing-held"));
        softly.assertThat(browser.text("h1")).startsWith(cast.title());
        softly.assertThat(browser.texts(".totals .figure")).containsExactly("5", "4", "2", "5");
        check("overview");
        String overview = browser.address();
        follow(cast.title());
        home = browser.address();
        softly.assertThat(browser.text("#pending")).contains(say("version", 1));
        follow("overview-decide");
        softly.assertThat(browser.texts("#changes tbody th"))
                .startsWith(child(2) + " 3", child(6) + " 11", child(0) + " 1");
        check("review");
        browser.fill(say("reason"), "OK");
        follow("decision-approve");
        softly.assertThat(browser.address()).isEqualTo(overview);
        softly.assertThat(browser.text("#standing")).startsWith(say("standing-published"));
    }

    private void printEveryLetter() {
        follow("letters-print");
        softly.assertThat(browser.text("main")).contains(say("letters-incomplete"));
        browser.fill(say("letters-office"), cast.office());
        browser.fillDate(say("letters-reply-by"), "2099-02-20");
        follow("save");
        check("letters");
        follow("letters-open");

        List<String> letters = browser.texts(".sheet");
        softly.assertThat(letters).hasSize(7);
        softly.assertThat(letters.get(1))
                .contains(
                        child(1),
                        cast.office(),
                        cast.title(),
                        say("result-placed", centre(1), words.choice(2)),
                        say(
                                "reason-outranked",
                                say("limit-seats", centre(0), say("kind-age-phrase", "0")),
                                say("others-higher")),
                        say("waiting-position", centre(0), 1),
                        words.date(LocalDate.of(2099, 2, 20)),
                        say("letter-appeal-standard"))
                .doesNotContain(child(0), say("not-published"));
        softly.assertThat(letters.get(6)).contains(child(6), say("others-lottery"), say("free-seats-at", centre(2)));
        check("letter-document");
        softly.assertThat(browser.printedPages()).isEqualTo(7);
    }

    private void readAboutAChildAndACentre() {
        find(3, child(3).split(" ", -1)[1]);
        softly.assertThat(browser.text("#family")).contains(child(4), centre(0), say("pattern-together"));
        check("applicant-family");
        follow("tab-applicants");
        softly.assertThat(browser.texts("tbody th .muted")).containsExactly("1", "2", "3", "4", "5", "10", "11");
        check("applicants");
        follow("tab-places");
        check("places");
        follow(centre(1));
        softly.assertThat(browser.texts("#admitted tbody th")).containsExactly(child(1), child(5));
        softly.assertThat(browser.texts("#waiting tbody th")).containsExactly(child(2), child(6));
        softly.assertThat(browser.texts("#seats tbody tr").get(0))
                .isEqualTo(say("kind-age", "0") + " 1 1 0 " + say("place-cut-off", 3, child(1)));
        softly.assertThat(new String(browser.download(say("place-download")), UTF_8))
                .contains(child(1), "\"1\",\"3\",\"" + child(2))
                .doesNotContain(child(0));
        check("place");
    }

    private void recordARefusal() {
        find(0, child(0));
        follow("amend-decline");
        softly.assertThat(browser.texts("#changes tbody th"))
                .containsExactly(child(0) + " 1", child(2) + " 3", child(1) + " 2");
        check("preview");
        send();
        softly.assertThat(browser.texts("#changes tbody .badge"))
                .containsExactly(say("event-decline"), say("effect-gains"), say("effect-moves-up"));
        check("changes");
        follow(child(1));
        softly.assertThat(browser.text("#verdict")).isEqualTo(say("result-placed", centre(0), words.choice(1)));
        softly.assertThat(browser.texts("#history h3")).containsExactly(say("version", 1), say("version", 2));
    }

    private void addALateChild() {
        browser.open(home);
        follow("amend-late");
        browser.fill(say("id"), "11");
        browser.fill(say("name"), child(7));
        browser.select(say("kinds-ages"), say("kind-age", "1"));
        browser.select(words.choice(1), say("with-id", centre(0), "C1"));
        browser.select(words.choice(2), say("with-id", centre(2), "C3"));
        follow("amend-preview");
        softly.assertThat(browser.text("[role=alert]")).contains(say("late-id-taken", "11"));
        check("late");
        browser.fill(say("id"), "12");
        browser.fill("address", "4-1 Nishi");
        browser.select(say("late-rank"), say("late-rank-equal"));
        browser.fill(say("late-rival"), "4");
        follow("amend-preview");
        softly.assertThat(browser.text("#preview")).contains(say("preview-rank-equal", say("with-id", child(3), "4")));
        softly.assertThat(browser.text("#changes tbody")).contains(child(7), centre(2));
        send();
        follow(child(7));
        softly.assertThat(browser.text("#waiting")).contains(say("waiting-position", centre(0), 1));
        check("applicant");
    }

    private void printTheChangedLetters() {
        follow("tab-letters");
        browser.select(say("letters-which"), say("letters-since", say("version", 1)));
        follow("letters-open");
        softly.assertThat(browser.texts(".sheet"))
                .zipSatisfy(
                        List.of(0, 1, 2, 7),
                        (letter, child) -> assertThat(letter).contains(child(child)))
                .anyMatch(letter -> letter.contains(say("result-placed", centre(1), words.choice(1))));
        String table = new String(browser.fetch(browser.address() + "&as=table"), UTF_8);
        softly.assertThat(table)
                .contains(say("merge-detail", "address"), "4-1 Nishi", child(7), "\"'=1+1\"")
                .doesNotContain(child(3));
    }

    private void recordTheOtherChanges() {
        find(1, child(1));
        follow("amend-accept");
        softly.assertThat(browser.text("#preview")).contains(say("preview-nobody"));
        send();

        find(0, child(0));
        browser.press(say("amend-appeal"));
        browser.select(say("appeal-place"), say("with-id", centre(1), "C2"));
        browser.fill(say("reason"), "Hearing 14");
        follow("amend-preview");
        send();
        follow(child(0));
        softly.assertThat(browser.text("#verdict")).isEqualTo(say("result-confirmed", centre(1)));
        softly.assertThat(browser.text("#history")).contains(say("event-decline"), say("event-appeal"), "Hearing 14");

        follow("tab-places");
        follow(centre(1));
        browser.press(say("amend-seats"));
        browser.fill(say("kind-age", "1"), "2");
        follow("amend-preview");
        softly.assertThat(browser.texts("#changes tbody th")).containsExactly(child(6) + " 11");
        send();

        find(5, child(5));
        follow("amend-withdraw");
        send();
        browser.open(home);
        softly.assertThat(browser.text("#in-force h2")).isEqualTo(say("markets-in-force", 7));
        softly.assertThat(browser.text("#in-force .totals")).contains(say("total-with-extra", 6, 8, 1));
        check("market");
        follow("tab-audit");
        check("audit");
        browser.open(home.replace("/markets/", "/allocations?market="));
        check("activity");
        browser.open(home.replace("/markets/", "/?search="));
        check("markets");
        softly.assertThat(RunningService.get()
                        .client()
                        .rows(
                                "select agent_id, hospital_id from berth.current_placements where market = ? order by agent_id::int",
                                home.substring(home.lastIndexOf('/') + 1)))
                .containsExactly("1 C2", "2 C1", "3 C2", "4 C1", "5 C1", "11 C2", "12 C3");
    }

    private void find(int child, String partOfName) {
        browser.open(home);
        browser.fill(say("search-label"), partOfName);
        follow("search");
        follow(child(child));
    }

    private void send() {
        follow("preview-send");
        browser.awaitText("#standing", say("standing-published"));
    }

    /** No page may speak the solver's language, or that of the command line. */
    private void check(String page) {
        softly.assertThat(browser.text("main"))
                .doesNotContainPattern("(?i)\\bagent|hospital|deferred|blocking|--[a-z]|\\{[0-9]");
        softly.assertThat(browser.find("html").getDomAttribute("lang"))
                .isEqualTo(words.language().tag());
        if (words.language() != Language.ENGLISH) {
            softly.assertThat(browser.texts("main [lang=en]"))
                    .as("English on %s", page)
                    .allMatch(String::isEmpty);
        }
        String name = "season-" + page + "-" + words.language().tag();
        softly.check(
                words.language() == Language.ENGLISH ? () -> browser.check(name) : () -> browser.checkLayout(name));
    }

    /** By the key of a message, or else by the very words. */
    private void follow(String keyOrWords) {
        browser.follow(words.has(keyOrWords) ? say(keyOrWords) : keyOrWords);
    }

    private String say(String key, Object... arguments) {
        return words.say(key, arguments);
    }

    private String child(int row) {
        return cast.children().get(row);
    }

    private String centre(int row) {
        return cast.centres().get(row);
    }
}
