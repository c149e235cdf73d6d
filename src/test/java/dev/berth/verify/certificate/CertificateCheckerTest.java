package dev.berth.verify.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Draw;
import dev.berth.market.Markets;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.verify.OptionTable;
import dev.berth.verify.Oracle;
import dev.berth.verify.RandomMarkets;
import dev.berth.verify.certificate.Assertion.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs that are written out here, so that no prover has a say in what the checker must accept. */
class CertificateCheckerTest {
    /** Options 0 to 2 are a's, 3 to 5 are b's, and 6 and 7 are c's. */
    private static final String CYCLE = "a: h g; b: g h; c*2: h | g*1: a b; h*2: b c a";

    /** The same twice over: d, e and f have the options from 8 on. */
    private static final String TWO_CYCLES =
            "a: h g; b: g h; c*2: h; d: k j; e: j k; f*2: k | g*1: a b; h*2: b c a; j*1: d e; k*2: e f d";

    /** Two seats for three, and nobody has priority. */
    private static final String CROWD = "a: g; b: g; c: g | g*2";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gets 6, end, end                 |
            misses 6, end, end               |
            end                              | Step 1, "end", closes a case that is not refuted
            gets 6, end                      | The steps end before
            gets 6, end, end, end            | comes after the end
            gets 8, end, end                 | a number that this market lacks
            gets -1, end, end                | a number that this market lacks
            gets 6 7, end, end               | needs one option
            gets 5, end, end                 | Step 3
            cut 0 1                          | not refuted
            stable, end                      | rules out a blocking pair that is allowed
            blocks 6, end, end               | has no blocking pair to spend
            part 0 0, end, end               | needs a target above 0
            """)
    void thatNoneExists(String steps, String flaw) {
        check(CYCLE, new Assertion(Kind.NONE_EXISTS, Stability.STABLE, 0), steps, flaw);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | part 1 0 1 2, stable, gets 6, end, end, stable, gets 14, end, end       |
            1 | stable, gets 6, end, end                                                |
            2 | stable, gets 6, end, end                                                | rules out a blocking pair that is allowed
            3 | part 1 0 1 2, stable, gets 6, end, end, stable, gets 14, end, end       | rules out a blocking pair that is allowed
            3 | part 2 0 1 2, stable, gets 6, end, end, stable, gets 14, end, end       | rules out a blocking pair that is allowed
            2 | part 1 0 1 2, stable, gets 6, end, end, stable, gets 6, end, end        | Step 8
            2 | part 1 0 1 2, stable, gets 6, end, end, part 1 0 1 2, stable            | counts an applicant twice
            2 | part 1 0 1, stable, gets 6, end, end, stable, gets 14, end, end         | not refuted
            2 | part 1 0 0 1 2, stable                                                  | repeats a number
            2 | part 1 0 1 2, blocks 8, end                                             | not its to judge
            3 | blocks 0, blocks 0, stable                                              | not its to judge
            2 | blocks 0 1 3 4 6 8 9 11 12 14, stable, gets 6, end, end                 | not refuted
            """)
    void thatNoneHasFewerBlockingPairs(int fewest, String steps, String flaw) {
        check(TWO_CYCLES, new Assertion(Kind.NONE_FAIRER, Stability.OCCUPANCY, fewest), steps, flaw);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | cut 0                               |
            3 | end                                 |
            2 | end                                 | not refuted
            1 | cut 0                               | not refuted
            1 | cut 0 0                             | repeats a number
            1 | part 1 0 1 2, cut 0, cut 0          | not refuted
            1 | part 1 0 1, cut 0, end              | not refuted
            """)
    void thatNoneIsLarger(int largest, String steps, String flaw) {
        check(CROWD, new Assertion(Kind.NONE_LARGER, Stability.STABLE, largest), steps, flaw);
    }

    @Test
    void noSuppositionLosesAStableMatchingThatMeetsIt() {
        int kept = 0;
        for (long seed = 0; seed < 500; seed++) {
            Random random = RandomMarkets.random(seed);
            String text = RandomMarkets.text(random, 6, 3, seed % 2 == 0 ? 3 : 200, seed % 3 == 0 ? 0.3 : 0);
            Draw draw = new Draw(Markets.instance(text), "0", Ties.OPTIMISE);
            List<Matching> stable = new ArrayList<>();
            Oracle.forEachMatching(draw.market(), matching -> {
                if (Oracle.blockingPairs(matching) == 0) {
                    stable.add(matching);
                }
            });
            OptionTable table = OptionTable.of(draw);
            for (Matching matching : stable) {
                Facts facts = new Facts(table, option -> true);
                random.ints(4, 0, table.optionCount())
                        .forEach(option -> facts.supposeOutcome(option, isGot(table, option, matching)));
                assertThat(facts.isContradictory()).as(text).isFalse();
                for (int option = 0; option < table.optionCount(); option++) {
                    assertThat(facts.remains(option) || !isGot(table, option, matching))
                            .as(text)
                            .isTrue();
                }
                kept++;
            }
        }
        assertThat(kept).isGreaterThan(500);
    }

    @Test
    void loadSetNeverLacksALoadAndIsExactNearItsLeast() {
        Random random = new Random(1);
        for (int run = 0; run < 300; run++) {
            LoadSet set = new LoadSet();
            set.reset();
            TreeSet<Integer> exact = new TreeSet<>(List.of(0));
            for (int step = 0; step < 6; step++) {
                int amount = 1 + random.nextInt(run % 2 == 0 ? 9 : 90);
                int from = List.copyOf(exact).get(random.nextInt(exact.size()));
                set.advance(set.lowest(from, exact.last()), exact.last(), exact.first(), exact.last(), amount);
                TreeSet<Integer> next = new TreeSet<>(exact.tailSet(from));
                exact.forEach(load -> next.add(load + amount));
                exact = next;
                for (int load = 0; load <= exact.last() + 1; load++) {
                    boolean isIn = set.lowest(load, load) == load;
                    assertThat(run % 2 == 0 ? isIn == exact.contains(load) : isIn || !exact.contains(load))
                            .isTrue();
                    assertThat(!isIn || set.highest(load) == load).isTrue();
                }
            }
        }
    }

    private static boolean isGot(OptionTable table, int option, Matching matching) {
        return table.hospitals(option)[0] == matching.hospitalOf(table.applicant(option));
    }

    private static void check(String market, Assertion claim, String steps, String flaw) {
        OptionTable table = OptionTable.of(new Draw(Markets.instance(market), "0", Ties.OPTIMISE));
        List<ProofStep> parsed = Arrays.stream(steps.split(", "))
                .map(step -> ProofStep.parse(step).orElseThrow())
                .toList();

        String found = new CertificateChecker(table, claim).flaw(parsed).orElse("none");

        assertThat(found).contains(flaw == null ? "none" : flaw);
    }
}
