package dev.berth.cli;

import static dev.berth.cli.Run.berth;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands for trying policies out: {@code compare} and {@code generate}. */
class PolicyCommandsTest {
    @TempDir
    Path folder;

    @Test
    void compareShowsWhatEachPolicyCostsAndWhom() {
        JsonNode policies =
                berth("compare", "examples/notions.json", "--json").json().get("policies");

        assertThat(policies)
                .extracting(policy -> policy.get("policy").asText() + " " + policy.get("size"))
                .containsExactly("fairest 3", "largest 4", "algorithm-1 4");
        assertThat(policies.at("/2/againstFairest").toString())
                .isEqualTo("{\"betterOff\":1,\"worseOff\":2,\"losingTheirPlace\":[\"ito\",\"okafor\"]}");
        assertThat(berth("compare", "examples/notions.json").out().replaceAll(" +", " "))
                .contains("Seats filled 3 4 4", "but not by Algorithm 1: \"ito\", \"okafor\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unit", "daycare", "refugee", "tight", "lottery", "jobs", "marriage"})
    void generateFollowsItsSeedAndMakesAValidMarket(String kind) throws IOException {
        String market = berth("generate", kind, "--seed", 7).out();

        assertThat(berth("generate", kind, "--seed", 7).out()).isEqualTo(market);
        assertThat(berth("generate", kind, "--seed", 8).out()).isNotEqualTo(market);
        assertThat(berth("inspect", Files.writeString(folder.resolve("market.json"), market))
                        .exit())
                .isZero();
    }

    @Test
    void generateRefusesAGraphThatIsNotCubic() throws IOException {
        Path triangle = Files.writeString(folder.resolve("graph.txt"), "a b\nb c\nc a\n");

        Run run = berth("generate", "vertex-cover", "--cover", 2, "--from", triangle);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("Vertex \"a\" has 2 edges");
    }
}
