package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.berth.format.InstanceFiles;
import dev.berth.market.Assignment;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Problem;
import dev.berth.market.Stability;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaApiTest {
    @Test
    void draftListsEveryProblemWithItsRow() {
        InstanceDraft draft = new InstanceDraft()
                .agent("haddad", 0, List.of("york"))
                .agent("okafor", 1, List.of("york", "yrok"))
                .hospital("york", 4)
                .hospital("york", 2, List.of("okafor"));

        assertThatThrownBy(draft::build)
                .hasMessageContaining("Did you mean \"york\"?")
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refusal -> assertThat(refusal.problems())
                                .extracting(Problem::where)
                                .containsExactlyInAnyOrder("row 1, size", "row 2, preference 2", "row 4"));
    }

    @Test
    void hospitalWithoutAListDrawsLotsAndTheVerifierRedoesTheDraw() {
        Instance instance = new InstanceDraft()
                .agent("haddad", 1, List.of("york"))
                .agent("okafor", 1, List.of("york"))
                .hospital("york", 1)
                .build();
        Placed placed =
                Allocator.allocate(instance, Options.DEFAULT.withSeed("s")).placed();
        List<Assignment> loser = List.of(new Assignment(placed.unmatched().get(0), "york", 0));

        assertThat(Verifier.verify(instance, "s", placed.assignments()).stability())
                .isEqualTo(Stability.STABLE);
        assertThat(Verifier.verify(instance, "s", loser).stability()).isEqualTo(Stability.NONE);
        assertThat(Verifier.verify(instance, null, loser).stability()).isEqualTo(Stability.STABLE);
    }

    @ParameterizedTest
    @CsvSource({
        "ito okafor, 3, STABLE",
        "ito rahimi, 4, FIRST_COALITION",
        "haddad, 4, OCCUPANCY",
        "okafor rahimi, 3, NONE"
    })
    void manualsExampleTellsTheNotionsApart(String admitted, long seats, Stability strongest) {
        Verdict verdict = Verifier.verify(
                InstanceFiles.read(Path.of("examples/notions.json")),
                null,
                Stream.of(admitted.split(" "))
                        .map(agent -> new Assignment(agent, "leeds", 0))
                        .toList());

        assertThat(verdict.size()).isEqualTo(seats);
        assertThat(verdict.stability()).isEqualTo(strongest);
    }
}
