package dev.berth.cli;

import static dev.berth.cli.Run.berth;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.allocate.Progress;
import dev.berth.allocate.Version;
import dev.berth.cli.local.SolveCommand;
import dev.berth.cli.terminal.TerminalMonitor;
import dev.berth.format.json.InstanceJson;
import dev.berth.format.json.Json;
import dev.berth.market.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    private static final String NO_STABLE = "a1: h2 h1; a2: h1 h2; a3*2: h2 | h1*1: a1 a2; h2*2: a2 a3 a1";
    private static final String TIED = "Zoë: h; 王: h | h*1";

    @TempDir
    Path folder;

    @Test
    void solveSummarisesChoicesSizesEmptySeatsAndBlockingPairs() throws IOException {
        Run run = berth("solve", market(NO_STABLE), "--objective", "any");
        assertThat(run.exit()).isZero();
        assertThat(run.out().replaceAll(" +", " "))
                .contains(
                        "2 of 3 agents placed",
                        "Seats empty 0",
                        "Choice Agents Share Seats\n 1 1 33.3% 2\n 2 1 33.3% 1\n",
                        "Size Agents Placed Share\n 1 2 1 50.0%\n 2 1 1 100.0%\n",
                        "Agent Hospital\n a2 h2\n",
                        "a2 1 (not placed)");
    }

    @Test
    void plainWordsMeanWhatPicocliMakesOfThem() throws IOException {
        Path market = market(TIED);
        String[] plain = {"solve", market.toString(), "--seed", "x y", "--objective", "any", "--time-limit", "5"};
        assertThat(SolveCommand.ofPlainWords(plain)).isNotNull();
        assertThat(berth((Object[]) plain))
                .isEqualTo(berth("solve", "--seed=x y", "--objective=any", "--time-limit=5", market));
        for (String flags : List.of("--seed", "--seed --json", "--seed 1 --seed 2", "--json --json", "more", "-h")) {
            assertThat(SolveCommand.ofPlainWords(("solve file " + flags).split(" ")))
                    .isNull();
        }
    }

    @Test
    void verifyExitsByTheNotionAskedForAndShowsAWitness() throws IOException {
        Path market = market(NO_STABLE);
        Path result = folder.resolve("result.json");
        berth("solve", market, "--objective", "any", "--out", result);
        Run stable = berth("verify", market, "--matching", result);
        assertThat(stable.exit()).isEqualTo(1);
        assertThat(stable.out())
                .contains("a2 (size 1) would rather be at h2", "in place of a3 (size 2)", "from 2 to 1, of 2 seats");
        Run occupancy = berth("verify", market, "--matching", result, "--stability", "occupancy", "--json");
        assertThat(occupancy.exit()).isZero();
        assertThat(occupancy.json().at("/notions/stable/witnesses/0").toString())
                .isEqualTo("{\"hospital\":\"h2\",\"incoming\":[\"a2\"],\"displaced\":[\"a3\"]}");
    }

    @Test
    void verifyTakesTheSeedFromTheFlagThenTheFileAndOtherwiseKeepsTies() throws IOException {
        Path market = market(TIED);
        String winner = winner(market, "0");
        int other = 1;
        while (winner(market, "" + other).equals(winner)) {
            other++;
        }
        String assignments = "\"assignments\":[{\"agent\":\"" + winner + "\",\"hospital\":\"h\"}]}";
        Path unseeded = file("{" + assignments);
        Path seeded = file("{\"seed\":\"" + other + "\"," + assignments);
        assertThat(berth("verify", market, "--matching", unseeded).exit()).isZero();
        assertThat(berth("verify", market, "--matching", seeded).exit()).isEqualTo(1);
        assertThat(berth("verify", market, "--matching", seeded, "--seed", "0").exit())
                .isZero();
    }

    @Test
    void verifySaysNoToAMatchingThatIsNotFeasible() throws IOException {
        Path matching = file("{\"assignments\":[{\"agent\":\"a3\",\"hospital\":\"h1\"}]}");
        Run run = berth("verify", market(NO_STABLE), "--matching", matching, "--stability", "occupancy");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out()).contains("not feasible", "do not both list each other");
    }

    @Test
    void explainGivesDataOrSentences() throws IOException {
        Path market = market(NO_STABLE);
        Path result = folder.resolve("result.json");
        berth("solve", market, "--objective", "any", "--out", result);
        JsonNode json = berth("explain", market, "--matching", result, "--agent", "a2", "--json")
                .json();
        assertThat(json.get("hospital").isNull()).isTrue();
        assertThat(json.findValuesAsText("reason")).containsExactly("outranked", "would-empty-seats");
        assertThat(berth("explain", market, "--matching", result, "--agent", "a2")
                        .out())
                .contains("All seats at h1 went to applicants of higher priority.")
                .doesNotContain("a1", "a3");
        assertThat(berth("explain", market, "--matching", result, "--agent", "a9")
                        .exit())
                .isEqualTo(2);
    }

    @Test
    void inspectFindsMasterListsAndTheRatio() throws IOException {
        JsonNode json = berth("inspect", market("a*2: g h; b: h g | g*2: a b; h*2: a b"), "--json")
                .json();
        assertThat(json.get("generalisedMasterList").asBoolean()).isTrue();
        assertThat(json.get("hospitalMasterList").asBoolean()).isFalse();
        assertThat(json.get("approximationRatio").asDouble()).isEqualTo(2.0);
        assertThat(berth("inspect", market(TIED)).out()).contains("The market is valid", "unseeded-lottery");
    }

    @Test
    void refusalsAreJsonOnStandardOutputWhenJsonIsAskedFor() throws IOException {
        Path bad = file("{\"agents\":[{\"id\":\"a\",\"preferences\":[\"yrok\"]}],"
                + "\"hospitals\":[{\"id\":\"york\",\"capacity\":1}]}");
        Run run = berth("inspect", bad, "--json");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.json().at("/problems/0/where").asText()).isEqualTo("/agents/0/preferences/0");
        assertThat(berth("solve", "--json").json().at("/problems/0/code").asText())
                .isEqualTo("bad-usage");
        assertThat(berth("solve", bad).out()).isEmpty();
    }

    @Test
    void mistakesInUsageExitWithTwoAndARemedy() throws IOException {
        Path market = market(TIED);
        assertRefused(berth("slove"), "Did you mean \"solve\"?");
        assertRefused(berth("solve", market, "--sede", "1"), "Did you mean \"--seed\"?");
        assertRefused(berth("solve", market, "--stability", "stabel"), "--stability: ", "Did you mean \"stable\"?");
        assertRefused(berth("solve", market, "--time-limit", "NaN"), "--time-limit: ");
        assertRefused(berth("solve", market, "--threads", "0"), "--threads: ", "Give 1 or more");
        assertRefused(berth("solve", market, "--seed", "Zo\ufffd"), "LC_ALL");
        assertRefused(berth("solve", market, "--out", market), "is the input");
        assertRefused(berth("solve", market, "--out", folder.resolve("no/such.csv")), "does not exist");
        assertRefused(berth("solve", folder.resolve("absent.json")), "absent.json");
        assertRefused(berth("verify", market), "--matching");
        assertRefused(berth(), "Exit codes");
    }

    @Test
    void noCommandWritesOverItsInputButAnEarlierResultMayBeReplaced() throws IOException {
        Path market = market(TIED);
        Path tables = folder.resolve("tables");
        berth("convert", market, "--to", "csv", "--out", tables);

        assertRefused(berth("convert", market, "--to", "xlsx", "--out", market), "is the input");
        assertRefused(berth("convert", tables, "--to", "csv", "--out", tables), "is the input");
        assertRefused(berth("solve", tables, "--out", tables.resolve("agents.csv")), "would be lost");
        for (int time = 0; time < 2; time++) {
            Run run = berth("solve", tables, "--out", tables.resolve("out.csv"));
            assertThat(run.exit()).as(run.err()).isZero();
        }
    }

    @Test
    void everyCommandHasHelp() {
        for (String name : List.of("solve", "verify", "explain", "inspect")) {
            Run run = berth(name, "--help");
            assertThat(run.exit()).isZero();
            assertThat(run.out()).contains("Usage: berth " + name);
            assertThat(berth("--help").out()).contains("  " + name + " ");
        }
        assertThat(berth("--version").out()).contains(Version.current());
    }

    @Test
    void progressLeavesOutWhatIsNotKnownYet() {
        assertThat(TerminalMonitor.describe(new Progress("local-search", 2.4, 5123, 5156, 1)))
                .isEqualTo("2 s, local-search: 5,123 seats of at most 5,156, 1 blocking pair");
        assertThat(TerminalMonitor.describe(new Progress("pruning", 1, Progress.UNKNOWN, 9, Progress.UNKNOWN)))
                .isEqualTo("1 s, pruning");
    }

    private static void assertRefused(Run run, String... words) {
        assertThat(run.err()).contains(words);
        assertThat(run.exit()).isEqualTo(2);
    }

    private static String winner(Path market, String seed) {
        return berth("solve", market, "--seed", seed, "--json")
                .json()
                .at("/assignments/0/agent")
                .asText();
    }

    private Path market(String text) throws IOException {
        return Files.write(file(""), Json.bytes(json -> InstanceJson.write(Markets.instance(text), json)));
    }

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".json"), content);
    }
}
