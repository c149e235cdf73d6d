package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Instance;
import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Stability;
import dev.berth.solve.HardMarkets;
import dev.berth.verify.KnownCase;
import dev.berth.verify.Oracle;
import dev.berth.verify.Oracle.Optima;
import dev.berth.verify.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OracleAgreementTest {
    private static final int MARKETS = Integer.getInteger("berth.markets", 3_000);

    @ParameterizedTest
    @MethodSource("dev.berth.verify.KnownCase#all")
    void knownCasesAreSolvedAndProved(KnownCase known) {
        for (Stability notion : Verdict.NOTIONS) {
            Result result = Allocator.allocate(
                    known.instance(), Options.DEFAULT.withStability(notion).withObjective(Objective.MAX_SIZE));
            if (known.largest().containsKey(notion)) {
                assertThat(result.placed().size()).isEqualTo(known.largest().get(notion));
                assertThat(result.optimal()).isTrue();
            } else {
                assertThat(result.status()).isEqualTo(Status.IMPOSSIBLE);
            }
        }
        Result fairest = Allocator.allocate(known.instance(), Options.DEFAULT);
        assertThat(fairest.placed().blockingPairs()).isEqualTo(known.fewestBlockingPairs());
        assertThat(fairest.optimal()).isTrue();
        Result quickest = Allocator.allocate(known.instance(), Options.DEFAULT.withObjective(Objective.ANY));
        assertThat(Markets.placements(quickest.placed().matching())).isEqualTo(known.algorithm1());
    }

    @Test
    void allNineCombinationsAgreeWithExhaustiveSearch() {
        int withoutStable = 0;
        int withTwoPairs = 0;
        int withCoalitionBetween = 0;
        for (long seed = 0; seed < MARKETS; seed++) {
            String text = HardMarkets.text(seed);
            Instance instance = Markets.instance(text);
            Optima optima = Oracle.solve(instance.market());
            for (Options options : Claims.ALL_OPTIONS) {
                Claims.assertComplete(Allocator.allocate(instance, options), options, optima, text);
            }
            long fewest = optima.fewestBlockingPairs(Stability.OCCUPANCY).orElseThrow();
            if (fewest > 0) {
                assertThat(Allocator.allocate(instance, Options.DEFAULT)
                                .placed()
                                .size())
                        .as(text)
                        .isEqualTo(largestWith(instance.market(), fewest));
            }
            withoutStable += fewest > 0 ? 1 : 0;
            withTwoPairs += fewest > 1 ? 1 : 0;
            withCoalitionBetween +=
                    optima.largest(Stability.FIRST_COALITION).equals(optima.largest(Stability.STABLE)) ? 0 : 1;
        }
        assertThat(withoutStable).isGreaterThan(300);
        assertThat(withTwoPairs).isGreaterThan(30);
        assertThat(withCoalitionBetween).isGreaterThan(30);
    }

    private static long largestWith(Market market, long blockingPairs) {
        long[] largest = {0};
        Oracle.forEachMatching(market, matching -> {
            if (Oracle.size(matching) > largest[0]
                    && Oracle.blockingPairs(matching) == blockingPairs
                    && Oracle.stability(matching) != Stability.NONE) {
                largest[0] = Oracle.size(matching);
            }
        });
        return largest[0];
    }
}
