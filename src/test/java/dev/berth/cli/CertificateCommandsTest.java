package dev.berth.cli;

import static dev.berth.cli.Run.berth;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.Manual;
import dev.berth.audit.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateCommandsTest {
    private static final String MARKET = "examples/no-stable.json";

    @TempDir
    Path folder;

    @Test
    void manualsExampleGivesWhatItShows() throws IOException {
        Path proof = folder.resolve("proof.json");
        List<Run> runs = Manual.scripts("certificates", "An example")
                .get(0)
                .lines()
                .map(line -> berth(Arrays.stream(line.split(" "))
                        .skip(1)
                        .map(word -> word.equals("proof.json") ? proof : word)
                        .toArray()))
                .toList();

        assertThat(runs).extracting(Run::exit).containsExactly(1, 0);
        assertThat(runs.get(0).out())
                .contains(Manual.blocks("certificates", "An example", "text").get(0));
        assertThat(runs.get(1).out()).isEqualTo("The certificate holds: no stable matching exists.\n");
        assertThat(Files.readString(proof))
                .isEqualToIgnoringWhitespace(
                        Manual.blocks("certificates", "The format", "json").get(0));
    }

    @Test
    void resultNamesItsCertificateWhichShowsThatMatchingAloneOptimal() throws IOException {
        Path proof = folder.resolve("proof.json");
        Path fairest = folder.resolve("fairest.json");
        Path worse = Files.writeString(folder.resolve("worse.json"), "{\"assignments\": []}");

        Run solved = berth("solve", MARKET, "--certificate", proof, "--out", fairest, "--why", "--json");

        assertThat(solved.json().get("certified").asBoolean()).isTrue();
        assertThat(solved.json().get("certificateHash").asText()).isEqualTo(Hashes.ofText(Files.readString(proof)));
        assertThat(solved.json().at("/why/repair/0/seats").asInt()).isEqualTo(1);
        assertThat(berth("verify", MARKET, "--certificate", proof, "--matching", fairest)
                        .out())
                .contains("fewer than 1 blocking pair", "this matching is optimal");
        assertThat(berth("verify", MARKET, "--certificate", proof, "--matching", worse)
                        .exit())
                .isEqualTo(1);
        assertThat(berth("verify", MARKET, "--certificate", proof, "--matching", fairest, "--stability", "stable")
                        .out())
                .contains("lacks the stability");
        assertThat(berth("solve", MARKET, "--json").out()).doesNotContain("certif", "why", "proveMillis");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "end","end"    | "end"                       | end before every case
            "gets 0",      | ''                          | not refuted
            gets 0         | takes 0                     | is not a step
            "stable"       | "occupancy"                 | not refuted
            "stable"       | "none"                      | stability cannot be
            "none-exists"  | "none-larger"               | bound is missing
            "market":"     | "market":"0                 | another market
            "steps"        | "note":1,"steps"            | not a field
            .v1            | .v2                         | not a certificate
            ]}             | ''                          | cut off
            """)
    void changedCertificateFails(String part, String replacement, String reason) throws IOException {
        Path proof = folder.resolve("proof.json");
        berth("solve", MARKET, "--stability", "stable", "--certificate", proof, "--json");
        Files.writeString(proof, Files.readString(proof).replace(part, replacement));

        Run run = berth("verify", MARKET, "--certificate", proof, "--json");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.json().get("flaw").asText()).contains(reason);
    }

    @Test
    void certificateIsForOneLotteryAndOneStability() {
        Path proof = folder.resolve("proof.json");
        berth("solve", "examples/ties.json", "--seed", "spring", "--certificate", proof);

        assertThat(berth("verify", "examples/ties.json", "--certificate", proof).out())
                .contains("the seed \"spring\"");
        assertThat(berth("verify", "examples/ties.json", "--certificate", proof, "--seed", "spring")
                        .exit())
                .isZero();
        assertThat(berth("verify", "examples/ties.json", "--certificate", proof, "--seed", "autumn")
                        .exit())
                .isEqualTo(1);
        assertThat(berth("verify", "examples/ties.json", "--certificate", proof, "--stability", "occupancy")
                        .exit())
                .isEqualTo(1);
    }

    @Test
    void claimThatHoldsInEveryMarketShowsNoMatchingOptimal() throws IOException {
        Path proof = folder.resolve("proof.json");
        Path result = folder.resolve("result.json");
        berth("solve", "examples/families.json", "--stability", "stable", "--certificate", proof, "--out", result);
        Files.writeString(
                proof,
                Files.readString(proof)
                        .replace("none-larger", "none-fairer")
                        .replaceAll("\"bound\".*", "\"bound\":0,\"steps\":[\"end\"]}"));

        assertThat(berth("verify", "examples/families.json", "--certificate", proof)
                        .exit())
                .isZero();
        assertThat(berth("verify", "examples/families.json", "--certificate", proof, "--matching", result)
                        .out())
                .contains("does not show that this matching is optimal");
    }

    @Test
    void optimisedTiesStillNameTheSeedThatOrdersAPatternsRows() throws IOException {
        Path market = Files.writeString(folder.resolve("market.json"), """
                {"agents": [{"id": "a", "preferences": [["x", "y"]]}, {"id": "b", "preferences": [["x", "y"]]}],
                 "hospitals": [{"id": "x", "capacity": 2}, {"id": "y", "capacity": 2}],
                 "families": [{"id": "f", "members": ["a", "b"], "pattern": "together"}]}
                """);
        Path proof = folder.resolve("proof.json");
        berth("solve", market, "--ties", "optimise", "--seed", "spring", "--certificate", proof);

        assertThat(berth("verify", market, "--certificate", proof).out())
                .contains("counted as equal", "the seed \"spring\"");
    }

    /** These files were written by an earlier build, and must not be made anew: people keep their certificates for years. */
    @Test
    void certificatesThatWereIssuedEarlierStillHold() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/certificates"))) {
            assertThat(files.map(Path::toString).filter(name -> name.endsWith(".market.json")))
                    .hasSizeGreaterThan(4)
                    .allSatisfy(market -> assertThat(
                                    berth("verify", market, "--certificate", market.replace(".market", ""))
                                            .out())
                            .startsWith("The certificate holds"));
        }
    }

    @Test
    void mistakenPathsAreRefusedBeforeAnythingIsWritten() throws IOException {
        Path market = Files.copy(Path.of(MARKET), folder.resolve("market.json"));
        Path out = folder.resolve("out.json");

        assertThat(berth("solve", market, "--certificate", market).err()).contains("--certificate", "is the input");
        assertThat(berth("solve", market, "--certificate", out, "--out", out).exit())
                .isEqualTo(2);
        assertThat(berth("verify", market, "--certificate", out).exit()).isEqualTo(2);
        assertThat(berth("verify", market).exit()).isEqualTo(2);
        assertThat(market).hasSameTextualContentAs(Path.of(MARKET));
    }
}
