package dev.berth.verify;

import static dev.berth.market.Stability.FIRST_COALITION;
import static dev.berth.market.Stability.NONE;
import static dev.berth.market.Stability.OCCUPANCY;
import static dev.berth.market.Stability.STABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.berth.market.Assignment;
import dev.berth.market.Market;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Problem;
import dev.berth.market.Stability;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
    @Test
    void knownCasesGetTheirVerdictsAndTheOracleFindsTheirOptima() {
        assertThat(KnownCase.all()).hasSize(29).allSatisfy(known -> {
            Market market = known.instance().market();
            known.examples().forEach((notion, placements) -> {
                List<Assignment> assignments = new ArrayList<>();
                placements.forEach((agent, hospital) -> assignments.add(new Assignment(agent, hospital, 0)));
                assertThat(Verifier.verify(market, assignments).stability()).isEqualTo(notion);
            });
            Oracle.Optima optima = Oracle.solve(market);
            assertThat(optima.sizes()).isEqualTo(known.largest());
            assertThat(optima.fewestBlockingPairs(OCCUPANCY)).hasValue(known.fewestBlockingPairs());
        });
    }

    @ParameterizedTest
    @CsvSource({"3, 0", "4, 0.3", "200, 0.1"})
    void agreesWithTheOracleOnEveryMatchingOfSmallMarkets(int largestSize, double ties) {
        Map<Stability, Integer> seen = new EnumMap<>(Stability.class);
        for (int seed = 0; seed < 600; seed++) {
            Random random = RandomMarkets.random(seed);
            String text = RandomMarkets.text(random, 3 + seed % 5, 1 + seed % 3, largestSize, ties);
            Oracle.forEachMatching(
                    Markets.instance(text).market(), matching -> seen.merge(judge(matching, text), 1, Integer::sum));
        }
        assertThat(seen)
                .hasSize(4)
                .allSatisfy((notion, count) -> assertThat(count).isGreaterThan(20));
    }

    @Test
    void agreesWithTheOracleWhereCoalitionsAreLarge() {
        int largeCoalitions = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = RandomMarkets.random(seed);
            int[] envious = random.ints(7, 60, 100).toArray();
            int[] held = random.ints(5, 100, 10_000 >> (seed % 7)).toArray();
            Matching matching = oneHospital(envious, held, seed % 2);
            judge(matching, "seed " + seed);
            largeCoalitions += (int) Verifier.verify(matching).witnesses(FIRST_COALITION).stream()
                    .filter(witness ->
                            witness.incoming().size() > 2 && witness.displaced().size() > 1)
                    .count();
        }
        assertThat(largeCoalitions).isGreaterThan(20);
    }

    @Test
    void findsACoalitionAtTheVeryBoundOfItsSearch() {
        Verdict verdict = Verifier.verify(oneHospital(copies(1_000, 997), copies(1_000, 999), 0));
        Witness witness = verdict.witnesses(FIRST_COALITION).get(0);
        assertThat(witness.incoming()).hasSize(999).doesNotHaveDuplicates();
        assertThat(witness.displaced()).hasSize(997).doesNotHaveDuplicates();
        assertThat(Verifier.verify(oneHospital(copies(998, 997), copies(1_000, 999), 0))
                        .stability())
                .isEqualTo(FIRST_COALITION);
    }

    @Test
    void leavesCoalitionsUndecidedPastTheBudget() {
        Matching matching = oneHospital(copies(40, 29), copies(40, 31), 0);
        Verdict verdict = Verifier.verify(Feasibility.of(matching), 2_000);
        assertThat(verdict.holds(FIRST_COALITION)).isNull();
        assertThat(verdict.holds(STABLE)).isFalse();
        assertThat(verdict.stability()).isEqualTo(OCCUPANCY);
        assertThat(Verifier.verify(matching).holds(FIRST_COALITION)).isFalse();
    }

    @Test
    void neverClaimsThatTotalsItDidNotReachAreSafe() {
        Matching onlyAHugeCoalitionBlocks = oneHospital(copies(10_000, 9_999), copies(10_000, 10_000), 0);
        assertThat(Verifier.verify(onlyAHugeCoalitionBlocks).holds(FIRST_COALITION))
                .isNull();
    }

    @Test
    void hugeNumbersDoNotOverflow() {
        Market market = Markets.market(
                "a*600000000: h; b*900000000: h; c*900000000: h; d*300000000: h" + " | h*1000000000: a d b c");
        assertThat(Verifier.verify(Markets.matching(market, "b=h")).witnesses(FIRST_COALITION))
                .containsExactly(new Witness("h", List.of("a", "d"), List.of("b")));
        Verdict overfull = Verifier.verify(Markets.matching(market, "a=h b=h c=h"));
        assertThat(overfull.size()).isEqualTo(2_400_000_000L);
        assertThat(overfull.feasible()).isFalse();
    }

    @Test
    void countsEveryBlockingPairButKeepsFewWitnesses() {
        Verdict verdict = Verifier.verify(oneHospital(copies(500, 1), copies(1, 1), 0));
        assertThat(verdict.blockingPairs()).isEqualTo(500);
        assertThat(verdict.witnesses(STABLE)).hasSize(Verdict.MOST_WITNESSES);
        assertThat(verdict.witnesses(OCCUPANCY)).hasSize(Verdict.MOST_WITNESSES);
    }

    @Test
    void emptyMarketIsStable() {
        assertThat(Verifier.verify(Markets.market("|"), List.of()).stability()).isEqualTo(STABLE);
    }

    @Test
    void reportsEveryWayOfNotBeingFeasible() {
        Market market = Markets.market("ann*2: york hull; bob: york; cy: york | york*2: ann bob; hull*2: ann");
        Verdict verdict = Verifier.verify(
                market,
                List.of(
                        new Assignment("ann", "york", 0),
                        new Assignment("bob", "york", 0),
                        new Assignment("ann", "hull", 0),
                        new Assignment("cy", "york", 0),
                        new Assignment("dee", "yrok", 0)));
        assertThat(verdict.problems())
                .extracting(Problem::code)
                .containsExactly(
                        "placed-twice", "unacceptable-pair", "unknown-agent", "unknown-hospital", "over-capacity");
        assertThat(verdict.problems().get(3).toString()).contains("/assignments/4", "Did you mean \"york\"?");
        assertThat(verdict.stability()).isEqualTo(NONE);
    }

    @Test
    void refusesAPairThatBelongsToAnotherAgent() {
        Market market = Markets.market("a: h; b: h | h*2: a b");
        assertThat(Verifier.verify(new Matching(market, new int[] {1, 0})).problems())
                .hasSize(2);
    }

    private static Stability judge(Matching matching, String market) {
        Verdict verdict = Verifier.verify(matching);
        Stability expected = Oracle.stability(matching);
        assertEquals(Oracle.size(matching), verdict.size(), market);
        assertEquals(Oracle.blockingPairs(matching), verdict.blockingPairs(), market);
        assertEquals(expected, verdict.stability(), market);
        for (Stability notion : Verdict.NOTIONS) {
            assertEquals(expected.implies(notion), verdict.holds(notion), market);
            assertEquals(expected.implies(notion), verdict.witnesses(notion).isEmpty(), market);
            for (Witness witness : verdict.witnesses(notion)) {
                assertTrue(Oracle.confirms(matching, notion, witness), market);
            }
        }
        return expected;
    }

    private static int[] copies(int count, int size) {
        return IntStream.generate(() -> size).limit(count).toArray();
    }

    /** Unplaced agents, ranked above the occupants of a hospital with so many free seats. */
    private static Matching oneHospital(int[] envious, int[] held, int free) {
        String text = each(envious, "e%d*%d: h;") + each(held, "o%d*%d: h;") + "| h*"
                + (IntStream.of(held).sum() + free) + ": " + each(envious, "e%d ") + each(held, "o%d ");
        return Markets.matching(Markets.market(text), each(held, "o%d=h "));
    }

    private static String each(int[] sizes, String format) {
        return IntStream.range(0, sizes.length)
                .mapToObj(index -> format.formatted(index, sizes[index]))
                .collect(Collectors.joining());
    }
}
