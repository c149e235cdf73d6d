package dev.berth.solve.sizes.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.UnrelatedMarket;
import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.solve.Activity;
import dev.berth.solve.Batch;
import dev.berth.solve.Goal;
import dev.berth.solve.HardMarkets;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.verify.Oracle;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OnePairSearchTest {
    private static final int MARKETS = Integer.getInteger("berth.markets", 2_000);

    private final SearchContext context = new SearchContext(() -> false, WorkCounter.withoutDeadline(), new Activity());

    @Test
    void agreesWithExhaustiveSearch() {
        int[] withFewest = new int[3];
        for (long seed = 0; seed < MARKETS; seed++) {
            String text = HardMarkets.text(seed);
            Market market = Markets.market(text);
            search(market).ifPresent(search -> {
                long fewest = Oracle.solve(market)
                        .fewestBlockingPairs(Stability.OCCUPANCY)
                        .orElseThrow();
                assertThat(search.needsTwo()).as(text).isEqualTo(fewest > 1);
                assertThat(search.found().exists()).as(text).isEqualTo(fewest == 1);
                assertHasOnePair(search.found(), market);
                withFewest[(int) Math.min(2, fewest)]++;
            });
        }
        assertThat(withFewest[1]).isGreaterThan(100);
        assertThat(withFewest[2]).isGreaterThan(10);
    }

    /**
     * Here hospitals have more than 64 seats, and the sifting goes several levels deep. The reference tries each slot as
     * the pair, with the general pruning alone.
     */
    @Test
    void pruningKeepsEveryMatchingWithOnePairInLargerMarkets() {
        int matchings = 0;
        int searches = 0;
        for (int seed = 0; seed < MARKETS / 100; seed++) {
            List<UnrelatedMarket> shapes = seed % 2 == 0 ? UnrelatedMarket.FAMILIES : UnrelatedMarket.JOBS;
            Market market = shapes.get(seed / 2 % shapes.size()).draw(100, seed).market();
            Component component = Component.of(market, context.counter());
            byte[] pruned = OnePairPruning.prune(component, slot -> true, false, context.counter());
            int before = matchings;
            for (int slot = 0; slot < pruned.length; slot++) {
                Solution solution = withOnlyPair(component, slot);
                if (solution.exists() && component.score(solution.held(), true).blocking() == 1) {
                    assertThat(Upstream.mayBlock(pruned[slot]))
                            .as("seed " + seed)
                            .isTrue();
                    assertThat(IntStream.range(0, pruned.length).filter(solution.held()::has))
                            .allMatch(held -> SlotState.has(pruned[held], SlotState.HELD));
                    matchings++;
                }
            }
            Optional<OnePairSearch> search = search(market);
            if (search.isPresent()) {
                assertThat(search.get().found().exists()).as("seed " + seed).isEqualTo(matchings > before);
                assertHasOnePair(search.get().found(), market);
                searches++;
            }
        }
        assertThat(matchings).isGreaterThan(20);
        assertThat(searches).isPositive();
    }

    /** An occupancy-stable matching in which this slot is envious and no other blocks, if there is one. */
    private Solution withOnlyPair(Component component, int pair) {
        Goal goal = Goal.any(Stability.OCCUPANCY);
        Domains domains = new Domains(component);
        for (int slot = 0; slot < component.slotCount(); slot++) {
            domains.mark(slot, slot == pair ? 0 : SlotState.STRICT);
        }
        domains.narrow(pair, SlotState.ENVIOUS);
        Solution[] found = {Solution.NONE};
        if (new Pruning(component, goal.notion(), domains, context.counter()).propagate()) {
            ResidualMarket residual = ResidualMarket.of(component, domains.states(), goal, context.counter());
            BranchAndBound search = new BranchAndBound(goal, false, context.counter(), 1L << 40);
            assertThat(residual == null || search.search(component, residual, Solution.NONE, any -> found[0] = any))
                    .isTrue();
        }
        return found[0];
    }

    private Optional<OnePairSearch> search(Market market) {
        Component component = Component.of(market, context.counter());
        ExactSearch stable = new ExactSearch(component, Goal.any(Stability.STABLE), context);
        stable.advance(50_000_000, Solution.NONE);
        Optional<OnePairSearch> started = OnePairSearch.after(stable, component, context.counter());
        started.ifPresent(search -> {
            for (List<Task> tasks = search.tasks(1); !tasks.isEmpty(); tasks = search.tasks(1)) {
                Batch.run(tasks, () -> {}, () -> false, context);
            }
        });
        return started;
    }

    private static void assertHasOnePair(Solution solution, Market market) {
        if (solution.exists()) {
            SlotSet held = solution.held();
            int[] pairs = new int[market.agentCount()];
            Arrays.fill(pairs, Matching.UNPLACED);
            IntStream.range(0, market.pairCount())
                    .filter(held::has)
                    .forEach(slot -> pairs[market.agentAt(slot)] = market.pairAt(slot));
            Verdict verdict = Verifier.verify(new Matching(market, pairs));

            assertThat(verdict.stability().implies(Stability.OCCUPANCY)).isTrue();
            assertThat(verdict.blockingPairs()).isEqualTo(1);
        }
    }
}
