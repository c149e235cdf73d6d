package dev.berth.solve.sizes.belief;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.solve.HardMarkets;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.verify.Oracle;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactorGraphTest {
    private final WorkCounter counter = WorkCounter.withoutDeadline();

    @Test
    void diagramsHaveAPathForExactlyTheOccupancyStableMatchings() {
        int graphs = 0;
        for (long seed = 0; seed < 400; seed++) {
            String text = HardMarkets.text(seed);
            Market market = Markets.market(text);
            Optional<FactorGraph> graph = FactorGraph.ofAll(Component.of(market, counter), counter);
            if (graph.isPresent()) {
                graphs++;
                Oracle.forEachMatching(
                        market,
                        matching -> assertThat(graph.get().diagrams.stream()
                                        .allMatch(diagram -> hasPath(diagram, market, matching)))
                                .as(text)
                                .isEqualTo(Oracle.stability(matching) != Stability.NONE));
            }
        }
        assertThat(graphs).isGreaterThan(150);
    }

    @Test
    void dualBoundIsNeverBelowTheLargestMatchingAndMostlyMeetsIt() {
        int graphs = 0;
        int met = 0;
        for (long seed = 0; seed < 1_000; seed++) {
            String text = HardMarkets.text(seed);
            Market market = Markets.market(text);
            Optional<FactorGraph> graph = FactorGraph.ofAll(Component.of(market, counter), counter);
            if (graph.isPresent() && market.pairCount() > 0) {
                DualBound dual = new DualBound(graph.get());
                dual.advance(100_000, counter);
                long largest = Oracle.solve(market).largest(Stability.OCCUPANCY).orElseThrow() / market.unit();

                assertThat(dual.bound()).as(text).isGreaterThanOrEqualTo(largest);
                graphs++;
                met += dual.bound() == largest ? 1 : 0;
            }
        }
        assertThat(graphs).isGreaterThan(400);
        assertThat(met).isGreaterThan(graphs * 3 / 4);
    }

    @Test
    void largestSizeThatAWordHoldsIsStillPassedOverRightly() {
        Market market = Markets.market("a*64: h; b*63: h; c*1: h; d*2: h | h*65: c a b d");
        FactorGraph graph =
                FactorGraph.ofAll(Component.of(market, counter), counter).orElseThrow();

        Oracle.forEachMatching(
                market,
                matching -> assertThat(hasPath(graph.diagrams.get(0), market, matching))
                        .isEqualTo(Oracle.stability(matching) != Stability.NONE));
        assertThat(FactorGraph.ofAll(Component.of(Markets.market("a*65: h; b: h | h*65: b a"), counter), counter))
                .isEmpty();
    }

    private static boolean hasPath(HospitalDiagram diagram, Market market, Matching matching) {
        return IntStream.range(diagram.layerStarts()[0], diagram.layerStarts()[1])
                .anyMatch(start -> {
                    int node = start;
                    for (int layer = 0; layer < diagram.layers() && node >= HospitalDiagram.DEAD_ENDS; layer++) {
                        node = diagram.arcs()[
                                HospitalDiagram.ARCS * node + arc(diagram.slots()[layer], market, matching)];
                    }
                    return node >= HospitalDiagram.DEAD_ENDS;
                });
    }

    private static int arc(int slot, Market market, Matching matching) {
        int own = matching.pairOf(market.agentAt(slot));
        if (own == market.pairAt(slot)) {
            return HospitalDiagram.IF_HELD;
        }
        return own == Matching.UNPLACED || own > market.pairAt(slot)
                ? HospitalDiagram.IF_ENVIOUS
                : HospitalDiagram.IF_ABSENT;
    }
}
