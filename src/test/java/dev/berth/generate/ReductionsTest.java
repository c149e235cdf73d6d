package dev.berth.generate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.market.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Solves both reductions, and compares the answers with exhaustive search on the problems that they came from. */
class ReductionsTest {
    @Test
    void petersenGraphHasACoverOfSixAndNoneOfFive() {
        assertThat(placesEveryone(Graph.petersen(), 6)).isTrue();
        assertThat(placesEveryone(Graph.petersen(), 5)).isFalse();
    }

    @Test
    void everyoneIsPlacedExactlyFromTheSmallestCoverOn() {
        for (int vertices = 4; vertices <= 14; vertices += 2) {
            Graph graph = Graph.random(vertices, vertices);
            int smallest = smallestCover(graph);
            assertThat(placesEveryone(graph, smallest)).as("%s", graph).isTrue();
            assertThat(placesEveryone(graph, smallest - 1)).as("%s", graph).isFalse();
        }
    }

    @Test
    void firstCoalitionStableMatchingExistsExactlyWhenAllCanMarry() {
        int possible = 0;
        for (long seed = 0; seed < 60; seed++) {
            Marriage marriage = Marriage.random(3 + (int) seed % 6, seed);
            boolean allMarry = canComplete(marriage, new ArrayList<>());
            Result result = Allocator.allocate(
                    MarriageReduction.of(marriage),
                    Options.DEFAULT.withStability(Stability.FIRST_COALITION).withObjective(Objective.ANY));
            assertThat(result.status()).as("%s", marriage).isEqualTo(allMarry ? Status.SOLVED : Status.IMPOSSIBLE);
            possible += allMarry ? 1 : 0;
        }
        assertThat(possible).isBetween(5, 55);
    }

    private static boolean placesEveryone(Graph graph, int cover) {
        Result result = Allocator.allocate(
                VertexCoverReduction.of(graph, cover), Options.DEFAULT.withObjective(Objective.MAX_SIZE));
        assertThat(result.optimal()).isTrue();
        return result.placed().size() == VertexCoverReduction.fullSize(graph);
    }

    private static int smallestCover(Graph graph) {
        List<String> vertices = graph.vertices();
        return IntStream.range(0, 1 << vertices.size())
                .filter(set -> graph.edges().stream()
                        .allMatch(edge ->
                                (set & (1 << vertices.indexOf(edge.from()) | 1 << vertices.indexOf(edge.to()))) != 0))
                .map(Integer::bitCount)
                .min()
                .orElseThrow();
    }

    /** Whether the wives of the first men can be extended to a stable matching that marries everyone. */
    private static boolean canComplete(Marriage marriage, List<String> wives) {
        if (wives.size() == marriage.men().size()) {
            return isStable(marriage, wives);
        }
        for (String woman : marriage.men().get(wives.size()).women()) {
            List<String> longer = new ArrayList<>(wives);
            longer.add(woman);
            if (!wives.contains(woman) && canComplete(marriage, longer)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isStable(Marriage marriage, List<String> wives) {
        for (Marriage.Woman woman : marriage.women()) {
            String husband = marriage.men().get(wives.indexOf(woman.id())).id();
            List<String> preferred = woman.men().subList(0, woman.men().indexOf(husband));
            for (int i = 0; i < wives.size(); i++) {
                Marriage.Man man = marriage.men().get(i);
                if (preferred.contains(man.id())
                        && !man.indifferent()
                        && man.women().indexOf(woman.id()) < man.women().indexOf(wives.get(i))) {
                    return false;
                }
            }
        }
        return true;
    }
}
