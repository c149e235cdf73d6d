package dev.berth.service.console;

import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A large version that is not in the replica's memory. A lock on the instances keeps it from being unpacked. */
class ConsoleOpeningIT {
    private static final String COLD = "/allocations/opening-1";
    private static final String SAYS_SO = "It is being opened";

    private static Client client;

    @BeforeAll
    static void publishTwoVersions() {
        client = RunningService.get().client();
        for (int version = 1; version <= 2; version++) {
            RandomMarket recipe = new RandomMarket(Shape.UNIT, 10_000, 20, 1);
            client.send(request("opening-" + version, "opening", recipe.draw(version)), "published");
        }
        client.awaitRelayed();
    }

    @Test
    void pageSaysSoAndThenShowsWhatWasAskedFor() {
        Visitor official = new Visitor(RunningService.get()).signIn();
        Browser browser = Browser.signedIn();
        String agent = client.rows("select min(agent_id) from berth.placements where request_id = 'opening-1'")
                .get(0);

        client.sql(lock -> {
            lock.execute("begin; lock table berth_private.instance");
            for (String page : new String[] {"/place?place=h1", "/letters", "/review"}) {
                assertThat(official.get(COLD + page).asString()).contains(SAYS_SO);
            }
            assertThat(official.post(COLD + "/applicants", "applicant=" + agent).asString())
                    .contains(SAYS_SO, "/applicants?wait=yes", "value=\"" + agent + "\"");
            allowScripts(browser, false);
            browser.open(RunningService.get().endpoints().http() + COLD + "/applicant?number=0");
            allowScripts(browser, true);
            assertThat(browser.text("#opening")).contains(SAYS_SO);
            browser.check("opening");
            lock.execute("rollback");
            return true;
        });

        browser.press("Show the page");
        browser.awaitText("h2", agent);
        assertThat(official.get(COLD + "/letters").asString()).doesNotContain(SAYS_SO);
    }

    private static void allowScripts(Browser browser, boolean allowed) {
        browser.driver().executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !allowed));
    }
}
