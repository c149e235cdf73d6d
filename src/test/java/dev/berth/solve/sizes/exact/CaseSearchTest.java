package dev.berth.solve.sizes.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.UnrelatedMarket;
import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Stability;
import dev.berth.solve.Activity;
import dev.berth.solve.Batch;
import dev.berth.solve.Goal;
import dev.berth.solve.HardMarkets;
import dev.berth.solve.SearchContext;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.verify.Oracle;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class CaseSearchTest {
    private static final Goal LARGEST = Goal.largest(Stability.STABLE);

    private final SearchContext context = new SearchContext(() -> false, WorkCounter.withoutDeadline(), new Activity());

    @Test
    void agreesWithExhaustiveSearch() {
        int impossible = 0;
        for (long seed = 0; seed < 1_200; seed++) {
            String text = HardMarkets.text(seed);
            Market market = Markets.market(text);
            if (market.pairCount() > 0) {
                OptionalLong expected = Oracle.solve(market).largest(Stability.STABLE);
                assertThat(largest(market)).as(text).isEqualTo(expected);
                impossible += expected.isEmpty() ? 1 : 0;
            }
        }
        assertThat(impossible).isGreaterThan(100);
    }

    /** These are too large for exhaustive search, and need real splits. Those with jobs have loads beyond one word. */
    @Test
    void agreesWithBranchAndBound() {
        int impossible = 0;
        for (List<UnrelatedMarket> shapes : List.of(UnrelatedMarket.FAMILIES, UnrelatedMarket.JOBS)) {
            for (int seed = 0; seed < 30; seed++) {
                Market market = shapes.get(seed % shapes.size()).draw(300, seed).market();
                ExactSearch reference = new ExactSearch(Component.of(market, context.counter()), LARGEST, context);
                reference.advance(90_000_000, Solution.NONE);

                assertThat(reference.isProved() || reference.refuter().isPresent())
                        .isTrue();
                assertThat(largest(market)).as("seed " + seed).isEqualTo(size(reference.best(), market));
                impossible += reference.isProved() ? 0 : 1;
            }
        }
        assertThat(impossible).isBetween(5, 55);
    }

    /** Each task gets so little work that it hands its cases back after one split. */
    private OptionalLong largest(Market market) {
        AtomicReference<Solution> best = new AtomicReference<>(Solution.NONE);
        CaseSearch search = new CaseSearch(
                Component.of(market, context.counter()),
                LARGEST,
                found -> best.accumulateAndGet(found, Solution::orBetter));
        while (!search.isComplete()) {
            Batch.run(search.tasks(1, best.get()), () -> {}, () -> false, context);
        }
        return size(best.get(), market);
    }

    private static OptionalLong size(Solution solution, Market market) {
        return solution.exists() ? OptionalLong.of(solution.score().size() * market.unit()) : OptionalLong.empty();
    }
}
