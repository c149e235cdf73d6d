package dev.berth.market;

import static dev.berth.market.Markets.instance;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** The expected orders were worked out with another implementation of SHA-256. */
class LotteryTest {
    @Test
    void ticketsAreThoseThatAnyoneCanWorkOut() {
        assertThat(HexFormat.of().formatHex(new Lottery("0").ticket("haddad"))).startsWith("d0191b4b");
        assertThat(HexFormat.of().formatHex(new Lottery("0").ticket("haddad", "york")))
                .startsWith("5c43a5a5");
    }

    @Test
    void tiedAgentsStandInTheOrderOfTheirTicketsInNfcAtEveryHospital() {
        Instance instance = instance("haddad: g h; okafor: g h; nguyen: g h; jose\u0301: g h; rahimi: g h | g*1; h*1");
        assertThat(PairingTest.priorities(Lottery.draw(instance, "0")))
                .isEqualTo("g: okafor jose\u0301 rahimi nguyen haddad; h: okafor jose\u0301 rahimi nguyen haddad");
        assertThat(PairingTest.priorities(Lottery.draw(instance, "spring")))
                .startsWith("g: jose\u0301 nguyen rahimi okafor haddad;");
    }

    @Test
    void eachAgentDrawsItsOwnOrderOfTiedHospitalsAndKeepsTheirChoice() {
        Market market = Markets.market(
                "haddad: (leeds york hull bath) ely; okafor: (leeds york hull bath) | leeds*1; york*1; hull*1; bath*1; ely*1");
        assertThat(PairingTest.choices(market))
                .isEqualTo("haddad: leeds#1 york#1 hull#1 bath#1 ely#2; okafor: hull#1 bath#1 leeds#1 york#1");
        assertThat(market.hasTies()).isFalse();
    }

    @Test
    void onlyTiesThatMatterAskForASeed() {
        assertThat(Lottery.unseededWarning(instance("a: h; b | h*1: (a b)"))).isEmpty();
        assertThat(Lottery.unseededWarning(instance("a: h; b: h | h*1: (a b)"))
                        .orElseThrow()
                        .message())
                .endsWith("1 case: the list of hospital \"h\".");
    }
}
