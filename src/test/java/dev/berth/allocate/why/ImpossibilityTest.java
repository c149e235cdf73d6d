package dev.berth.allocate.why;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.RuleMarkets;
import dev.berth.market.Stability;
import dev.berth.prove.Conflicts.Conflict;
import dev.berth.prove.SmallMarket;
import dev.berth.prove.story.Story;
import dev.berth.prove.story.Story.StoryLine;
import dev.berth.prove.story.Storyteller;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.rules.RulesOracle;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Facts;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImpossibilityTest {
    private static final int MARKETS = Integer.getInteger("berth.markets", 400);
    private static final Options STABLE = Options.DEFAULT.withStability(Stability.STABLE);

    @Test
    void everySmallMarketWithoutAStableMatchingHasAStoryAndARepairThatExhaustiveSearchConfirms() throws IOException {
        int told = 0;
        for (long seed = 0; seed < MARKETS; seed++) {
            SmallMarket market = SmallMarket.of(seed);
            if (market.hasStableMatching()) {
                assertNoStoryCanBeTold(market);
                continue;
            }
            Instance instance = market.draw().instance();

            Impossibility why =
                    Impossibility.of(instance, STABLE.withTies(market.draw().ties()), Monitor.NONE);

            assertThat(why.story()).as(market.text()).isNotNull();
            assertEachCaseFails(why.story(), market.text());
            assertThat(why.repair()).as(market.text()).isNotNull();
            JsonNode repaired = new ObjectMapper()
                    .enable(JsonParser.Feature.ALLOW_SINGLE_QUOTES)
                    .readTree(RuleMarkets.json(
                            MoreSeats.add(instance, why.repair().additions())));
            assertThat(new RulesOracle(repaired, "0", market.draw().ties()).nonWasteful())
                    .as(market.text())
                    .anyMatch(found -> found.blocking() == 0);
            told++;
        }
        assertThat(told).isGreaterThan(MARKETS / 20);
    }

    @Test
    void storyLeavesOutWhoeverPrioritiesSettleAndEachConflictGetsItsSeat() {
        Instance instance = Markets.instance("a: h g; b: g h; c*2: h; d: k j; e: j k; f*2: k; x*3: h; y: h g"
                + " | g*1: a b y; h*5: x b c a y; j*1: d e; k*2: e f d");

        Impossibility why = Impossibility.of(instance, STABLE, Monitor.NONE);

        assertThat(why.conflicts()).isEqualTo(2);
        assertThat(why.story().applicants())
                .hasSize(3)
                .noneMatch(applicant -> applicant.agents().contains("x"));
        assertThat(why.repair().additions())
                .extracting(Repair.ExtraSeats::seats)
                .containsExactly(1, 1);
    }

    @Test
    void noTimeGivesNoRepairAndSaysSo() {
        Impossibility why = Impossibility.of(
                Markets.instance("a: h g; b: g h; c*2: h | g*1: a b; h*2: b c a"),
                STABLE.withTimeLimitSeconds(0),
                Monitor.NONE);

        assertThat(why.repair()).isNull();
        assertThat(why.cutShort()).isTrue();
    }

    /** A reason that is unsound would sooner or later refute a market that has a stable matching. */
    private static void assertNoStoryCanBeTold(SmallMarket market) {
        OptionTable table = OptionTable.of(market.draw());
        Conflict all = new Conflict(
                IntStream.range(0, table.applicantCount()).toArray(),
                IntStream.range(0, table.slots().limitCount()).toArray(),
                List.of());
        assertThat(Storyteller.tell(new Facts(table, option -> false), List.of(all), WorkCounter.withoutDeadline()))
                .as(market.text())
                .isEmpty();
    }

    /** Each supposition's last line, and the story's, leaves an applicant without an option, and every count bears its line out. */
    private static void assertEachCaseFails(Story story, String market) {
        List<StoryLine> lines = story.lines();
        for (int at = 0; at < lines.size(); at++) {
            StoryLine line = lines.get(at);
            boolean endsCase = at + 1 == lines.size() || lines.get(at + 1).depth() < line.depth();
            assertThat(line.isContradiction()).as(market).isEqualTo(endsCase);
            line.reasons()
                    .forEach(seats -> assertThat(seats.left() < seats.needed())
                            .as(market)
                            .isEqualTo(line.move() == Story.Move.NO_ROOM));
        }
        assertThat(lines.get(lines.size() - 1).depth()).as(market).isZero();
    }
}
