package dev.berth.market;

import static dev.berth.market.Markets.instance;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.verify.RandomMarkets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairingTest {
    /** Each hospital's applicants, best first, with "=" before one that is tied with the last. */
    static String priorities(Market market) {
        StringBuilder text = new StringBuilder();
        for (int hospital = 0; hospital < market.hospitalCount(); hospital++) {
            text.append(hospital == 0 ? "" : "; ")
                    .append(market.hospitals().id(hospital))
                    .append(':');
            for (int slot = market.firstSlot(hospital); slot < market.endSlot(hospital); slot++) {
                text.append(market.isSlotTiedWithPrevious(slot) ? "=" : " ")
                        .append(market.agents().id(market.agentAt(slot)));
            }
        }
        return text.toString();
    }

    /** Each agent's pairs, best first, with the number of each choice. */
    static String choices(Market market) {
        StringBuilder text = new StringBuilder();
        for (int agent = 0; agent < market.agentCount(); agent++) {
            text.append(agent == 0 ? "" : "; ")
                    .append(market.agents().id(agent))
                    .append(':');
            for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
                text.append(' ')
                        .append(market.hospitals().id(market.hospitalOf(pair)))
                        .append('#')
                        .append(market.choiceOf(pair));
            }
        }
        return text.toString();
    }

    @Test
    void hospitalWithoutAListFollowsTheMasterListAndAnEmptyListAdmitsNobody() {
        Market market = instance("a: f g h; b: f g h; c: f g h; d: f | f*1; g*1:; h*1: a c | c (a b)")
                .market();
        assertThat(priorities(market)).isEqualTo("f: c a=b; g:; h: a c");
    }

    @Test
    void withoutAnyPrioritiesAllApplicantsAreTied() {
        assertThat(priorities(instance("b: h; a: h h; c | h*0").market())).isEqualTo("h: a=b");
    }

    @Test
    void choiceCountsDroppedEntriesAndEachTieOnce() {
        assertThat(choices(instance("a: e (f g) e h | e*1:; f*1; g*1; h*1").market()))
                .isEqualTo("a: f#2 g#2 h#4");
    }

    @Test
    void tieWhoseFirstMemberIsDroppedDoesNotJoinTheEntryBeforeIt() {
        assertThat(priorities(instance("a: h; b; c: h | h*1: a (b c)").market()))
                .isEqualTo("h: a c");
    }

    @Test
    void emptyMarketIsValid() {
        Instance empty = instance("|");
        assertThat(Lottery.draw(empty, "0").pairCount()).isZero();
        assertThat(empty.warnings()).isEmpty();
    }

    @Test
    void idIsFoundInAnyUnicodeFormAndReportedAsItsRowSpellsIt() {
        Market market =
                instance("jose\u0301: 東京; حداد: 東京 | 東京*1: jos\u00e9 حداد").market();
        assertThat(priorities(market)).isEqualTo("東京: jose\u0301 حداد");
        assertThat(market.agents().indexOf("jos\u00e9"))
                .isEqualTo(market.agents().indexOf("jose\u0301"))
                .isZero();
        assertThat(market.agents().indexOf("jose")).isEqualTo(-1);
    }

    @Test
    void idsOfEveryLengthAreNumberedInTheOrderOfTheirBytes() {
        Random random = new Random(1);
        List<String> ids = IntStream.range(0, 5000)
                .mapToObj(i -> "x".repeat(random.nextInt(24)) + (i % 3 == 0 ? "é" : "") + random.nextInt(1 + i))
                .distinct()
                .toList();
        Market market = instance(String.join(": h;", ids) + ": h | h*1: " + String.join(" ", ids))
                .market();
        assertThat(IntStream.range(0, market.agentCount())
                        .mapToObj(market.agents()::id)
                        .toList())
                .isEqualTo(ids.stream().sorted().toList());
        assertThat(priorities(market)).isEqualTo("h: " + String.join(" ", ids));
    }

    @Test
    void pairsAndSlotsPointAtEachOtherAndTheOrderOfRowsChangesNothing() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = RandomMarkets.random(seed);
            String text = RandomMarkets.text(random, 12, 5, 3, 0.3);
            List<String> sides = new ArrayList<>();
            for (String side : text.split("\\|", -1)) {
                List<String> rows = Arrays.asList(side.split(";", -1));
                Collections.shuffle(rows, random);
                sides.add(String.join(";", rows));
            }
            Instance shuffled = instance(String.join("|", sides));
            Market market = Lottery.draw(shuffled, "0");
            assertThat(priorities(market) + choices(market))
                    .isEqualTo(priorities(Markets.market(text)) + choices(Markets.market(text)));
            assertThat(shuffled.warnings()).isEqualTo(instance(text).warnings());
            for (int agent = 0; agent < market.agentCount(); agent++) {
                for (int pair = market.firstPair(agent); pair < market.endPair(agent); pair++) {
                    int slot = market.slotOf(pair);
                    int hospital = market.hospitalOf(pair);
                    assertThat(List.of(market.pairAt(slot), market.agentAt(slot)))
                            .containsExactly(pair, agent);
                    assertThat(slot).isBetween(market.firstSlot(hospital), market.endSlot(hospital) - 1);
                }
            }
        }
    }
}
