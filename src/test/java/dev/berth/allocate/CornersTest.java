package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.Stability;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Markets at the edges, each under all nine combinations of options. */
class CornersTest {
    /** Three agents of two sizes that have no master list of either kind, which makes a market take the search. */
    private static final String KNOT = "x: p q; y: q p; z*2: p q | p*2: z y x; q*2: x y z";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '/', textBlock = """
            an empty market        / |                                                 /
            no hospitals           / a*2; b |                                          /
            no agents              / | h*3                                             /
            capacity 0             / a*2: h g; b: h | h*0: b a; g*2: a                 / a=g
            nobody admitted        / a*2: h; b: h | h*9:                               /
            everybody too large    / a*5: h g; b*4: g h | h*3: a b; g*3: b a           /
            one-sided lists        / a*2: h; b: g h | h*3: b; g*3: a                   / b=h
            no priorities given    / a*2: h; b: h; c*4: h | h*3                        / a=h b=h
            ids in other scripts   / 王*2: 東京 Αθήνα; ليلى: 東京 | 東京*1; Αθήνα*2       / 王=Αθήνα ليلى=東京
            the largest capacities / a*10000: h; b: h | h*1000000000                   / a=h b=h
            a common divisor       / a*400000000: h; b*200000000: h g | h*599999999: a b; g*200000000 / a=h b=g
            """)
    void hasItsOneAnswer(String corner, String market, String answer) {
        Instance instance = Markets.instance(market);
        for (Options options : Claims.ALL_OPTIONS) {
            Result result = Allocator.allocate(instance, options);
            assertThat(placements(result))
                    .as("%s", options)
                    .isEqualTo(Markets.placements(Markets.matching(instance.market(), answer == null ? "" : answer)));
            assertThat(result.placed().stability()).isEqualTo(Stability.STABLE);
            assertThat(result.optimal() || options.objective() == Objective.ANY)
                    .as("%s", options)
                    .isTrue();
        }
    }

    @Test
    void farMoreApplicantsThanSeatsFillThem() {
        Instance instance =
                Markets.instance(rows(50_000, a -> "a" + a + "*" + (1 + a % 3) + (a % 2 == 0 ? ": h g" : ": g h"))
                        + "| h*5; g*4");
        for (Options options : Claims.ALL_OPTIONS) {
            Result result = Allocator.allocate(instance, options);
            assertThat(result.placed().size()).as("%s", options).isEqualTo(9);
            assertThat(result.optimal()).isTrue();
        }
    }

    /** Each agent holds its first choice until the one before it arrives there, and the last to propose starts that. */
    @Test
    void chainOfAHundredThousandDisplacementsEnds() {
        int length = 100_000;
        String agents = rows(length, i -> "a" + i + ": h" + i + " h" + (i + 1)) + "start: h0;";
        String hospitals =
                rows(length, i -> "h" + (i + 1) + ": a" + i + (i + 1 < length ? " a" + (i + 1) : "")) + "h0: start a0;";
        Instance alone = Markets.instance(agents + "|" + hospitals);
        Instance knotted = Markets.instance(
                agents + KNOT.replace("x: p q", "x: p q h0") + ";" + hospitals.replace("start a0", "start x a0"));
        for (Instance instance : new Instance[] {alone, knotted}) {
            for (Options options : Claims.ALL_OPTIONS) {
                Placed placed = Allocator.allocate(instance, options).placed();
                assertThat(placed.assignments().stream()
                                .filter(placement -> placement.agent().startsWith("a") && placement.choice() == 2)
                                .count())
                        .as("%s", options)
                        .isEqualTo(length);
            }
        }
    }

    /** Work in proportion to the groups times the hospitals, or times one hospital's list, would be 10^10 steps here. */
    @Test
    void aHundredThousandGroupsCostOnlyTheirOwnPairs() {
        int count = 100_000;
        Instance instance = Markets.instance(rows(count, i -> "a" + i + "*" + (1 + i % 10_000) + ": shared h" + i)
                + "| shared*10;" + rows(count, i -> "h" + i + "*10000") + "|"
                + rows(count, i -> "a" + i).replace(';', ' '));
        Result inOrder = Allocator.allocate(instance, Options.DEFAULT);
        assertThat(inOrder.method()).isEqualTo("generalised-master-list");
        assertThat(placements(inOrder))
                .hasSize(count)
                .containsEntry("a3", "shared")
                .containsEntry("a4", "h4");
        Result largestFirst = Allocator.allocate(instance, Options.DEFAULT.withObjective(Objective.ANY));
        assertThat(largestFirst.method()).isEqualTo("largest-first");
        assertThat(placements(largestFirst))
                .hasSize(count)
                .containsEntry("a9", "shared")
                .containsEntry("a3", "h3");
    }

    @Test
    void masterListOnHospitalsIsUsedUnasked() {
        Result result = Allocator.allocate(Markets.instance("a: h g; b*2: h g | h*2: a b; g*2: b a"), Options.DEFAULT);
        assertThat(result.method()).isEqualTo("hospital-master-list");
        assertThat(result.optimal()).isTrue();
    }

    @Test
    void equalSizesGetTheAgentOptimalMatching() {
        Result result =
                Allocator.allocate(Markets.instance("a*3: h g; b*3: g h | h*5: b a; g*3: a b"), Options.DEFAULT);
        assertThat(placements(result)).isEqualTo(Map.of("a", "h", "b", "g"));
    }

    private static Map<String, String> placements(Result result) {
        return Markets.placements(result.placed().matching());
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining(";", "", ";"));
    }
}
