package dev.berth.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import dev.berth.market.Ties;
import dev.berth.market.text.NaturalOrder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberedPlacementsTest {
    @ParameterizedTest
    @ValueSource(ints = {5000, NaturalOrder.MOST_SORTED + 1})
    void largeMarketGivesTheBytesOfTheGeneralWriter(int agents) throws IOException {
        assertSameBytes(new RandomMarket(Shape.JOBS, agents, 50, 2).draw(1), "draw2027");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        s0 s9 s10 s100, h1,   0,          true
        007 010 100,    12,   0,          true
        s7 s07,         h1,   0,          false
        s1 S2,          h1,   0,          false
        s1 s,           h1,   0,          false
        s1 s2a,         h1,   0,          false
        -1 -2,          h1,   0,          false
        s1 s2,          =h1,  0,          false
        s1 s2,          sum,  0,          false
        s1 s2,          h1,   '=1,2',     false
        """)
    void onlyCellsThatNeedNoCareAreWrittenThisWay(String agents, String hospital, String seed, boolean suit)
            throws IOException {
        String list = ": " + hospital + ";";
        Instance instance = Markets.instance(agents.replace(" ", list) + list + "|" + hospital + "*2");

        assertThat(NumberedPlacements.suit(instance.members(), run(seed))).isEqualTo(suit);
        if (suit) {
            assertSameBytes(instance, seed);
        }
    }

    private static void assertSameBytes(Instance instance, String seed) throws IOException {
        MatchingView matching = Allocator.allocate(instance, Options.DEFAULT.withObjective(Objective.ANY))
                .placed()
                .matching();
        ByteArrayOutputStream general = new ByteArrayOutputStream();
        new PlacementRows(NaturalOrder.sorted(Placement.of(matching), Placement::agent), instance.profiles(), run(seed))
                .writeCsv(general, false);
        ByteArrayOutputStream direct = new ByteArrayOutputStream();
        new NumberedPlacements(matching, seed).writeCsv(direct);

        assertThat(NumberedPlacements.suit(instance.members(), run(seed))).isTrue();
        assertThat(direct.toByteArray()).isEqualTo(general.toByteArray());
    }

    private static PlacementRows.RunColumns run(String seed) {
        return new PlacementRows.RunColumns(seed, Ties.LOTTERY, false);
    }
}
