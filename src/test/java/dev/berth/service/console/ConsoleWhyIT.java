package dev.berth.service.console;

import static dev.berth.service.Requests.parse;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import dev.berth.service.console.words.Language;
import org.junit.jupiter.api.Test;

/** What Overview says when no allocation is stable. */
class ConsoleWhyIT {
    private static final String SIBLINGS = """
            {"agents": [{"id": "i1", "name": "Aoi Ito", "needs": {"0": 1}}, {"id": "i2", "name": "Ken Ito", "needs": {"2": 1}},
                        {"id": "r", "name": "<b>Ren</b>", "needs": {"0": 1, "2": 1}, "preferences": ["oak", "elm"]},
                        {"id": "s", "name": "Sol", "needs": {"0": 1}, "preferences": ["oak"]}],
             "hospitals": [{"id": "oak", "name": "Oak", "seats": {"0": 2, "2": 1}, "preferences": ["s", "i1", "r"]},
                           {"id": "elm", "name": "Elm", "seats": {"0": 1, "2": 1}, "preferences": ["r", "i2"]}],
             "families": [{"id": "ito", "members": ["i1", "i2"], "preferences": [["oak", "elm"]]}]}
            """;

    private final Client client = RunningService.get().client();
    private final String home = RunningService.get().endpoints().http();
    private final Browser browser = Browser.signedIn();

    @Test
    void impossibleAllocationIsExplainedByNameInBothLanguages() {
        ObjectNode request = request("unstable-1", "why-siblings", parse(SIBLINGS));
        request.putObject("options").put("stability", "stable").put("certificate", true);
        client.send(request, "unsolved");

        browser.open(home + "/allocations/unstable-1");

        browser.awaitText("#repair", "One more seat at Oak (age 0) makes a stable allocation possible.");
        assertThat(browser.text("#why-not"))
                .contains("<b>Ren</b>", "the family of Aoi Ito", "Oak (age 0) 1 of 2", "certificate")
                .doesNotContain("Sol");
        assertThat(browser.texts(".story .fails")).hasSize(2);
        browser.check("why-not");
        browser.follow(Language.JAPANESE.ownName());
        assertThat(browser.text("#why-not")).contains("と仮定します", "0歳児").doesNotContain("Suppose");
        browser.checkLayout("why-not-ja");
    }

    @Test
    void fairestAllocationWithAnExceptionGivesItsReasonsOnRequestAndAStableOneHasNone() {
        client.send(request("unstable-2", "why-fairest", "a: h g; b: g h; c*2: h | g*1: a b; h*2: b c a"), "published");
        client.send(request("unstable-3", "why-stable", "a: g | g*1"), "published");

        browser.open(home + "/allocations/unstable-2");
        assertThat(browser.texts(".story li")).isEmpty();
        browser.follow("Why can no allocation be stable?");

        browser.awaitText(".story", "Suppose that");
        browser.checkLayout("why-not-fairest");
        browser.open(home + "/allocations/unstable-3?why=yes");
        assertThat(browser.texts("#why-not")).isEmpty();
    }
}
