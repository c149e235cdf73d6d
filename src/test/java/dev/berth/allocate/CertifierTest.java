package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.RulesShape;
import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.Stability;
import dev.berth.market.Warning;
import dev.berth.prove.SmallMarket;
import dev.berth.solve.Method;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.CertificateChecker;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CertifierTest {
    private static final Options CERTIFIED = Options.DEFAULT.withCertificate(true);
    private static final String CYCLE = "a: h g; b: g h; c*2: h | g*1: a b; h*2: b c a";

    @Test
    void everyProvedResultOfASmallMarketIsCertifiedWithATrueClaim() {
        for (long seed = 1_000; seed < 1_060; seed++) {
            SmallMarket market = SmallMarket.of(seed);
            Instance instance = market.draw().instance();
            boolean byOptions = market.truths().stream().anyMatch(truth -> truth.stability() == Stability.NON_WASTEFUL);
            for (Stability notion :
                    List.of(Stability.STABLE, byOptions ? Stability.NON_WASTEFUL : Stability.OCCUPANCY)) {
                for (Objective objective : List.of(Objective.FAIREST, Objective.MAX_SIZE)) {
                    Options options = CERTIFIED
                            .withStability(notion)
                            .withObjective(objective)
                            .withTies(market.draw().ties());

                    Certificate certificate =
                            Allocator.allocate(instance, options).certificate();

                    assertThat(certificate).as(options + " " + market.text()).isNotNull();
                    assertThat(certificate.claim()).isIn(market.truths());
                    assertThat(CertificateChecker.flaw(instance, certificate)).isEmpty();
                }
            }
        }
    }

    @Test
    void severalBlockingPairsAreCertifiedByPartsOrWhereConflictsOverlapByCases() {
        StringBuilder agents = new StringBuilder();
        StringBuilder hospitals = new StringBuilder("hub*1");
        for (int copy = 0; copy < 20; copy++) {
            agents.append("a#: h# g#; b#: g# h#; c#*2: h# hub;".replace("#", "" + copy));
            hospitals.append("; g#*1: a# b#; h#*2: b# c# a#".replace("#", "" + copy));
        }
        Certificate apart = Allocator.allocate(Markets.instance(agents + "z: hub | " + hospitals), CERTIFIED)
                .certificate();
        Certificate entangled =
                Allocator.allocate(RulesShape.COUPLES.draw(150, 3), CERTIFIED).certificate();

        assertThat(apart.claim().bound()).isEqualTo(20);
        assertThat(apart.steps())
                .extracting(ProofStep::verb)
                .contains(Verb.PART)
                .doesNotContain(Verb.BLOCKS);
        assertThat(entangled.claim().bound()).isEqualTo(2);
        assertThat(entangled.steps()).extracting(ProofStep::verb).contains(Verb.BLOCKS);
    }

    @Test
    void largestMatchingThatFillsItsCutNeedsNoCases() {
        Options options = CERTIFIED.withObjective(Objective.MAX_SIZE);

        Certificate certificate = Allocator.allocate(
                        Markets.instance("a*2: g; b*3: g; c*2: g; d: h | g*4: b a c; h*9"), options)
                .certificate();

        assertThat(certificate.claim().bound()).isEqualTo(5);
        assertThat(certificate.steps()).containsExactly(ProofStep.of(Verb.CUT, 0));
    }

    @ParameterizedTest
    @EnumSource(RulesShape.class)
    void marketWithRulesIsCertified(RulesShape shape) {
        Instance instance = shape.draw(400, 1);

        Certificate certificate = Allocator.allocate(instance, CERTIFIED.withStability(Stability.STABLE))
                .certificate();

        assertThat(CertificateChecker.flaw(instance, certificate)).isEmpty();
        assertThat(CertificateChecker.flaw(shape.draw(400, 2), certificate))
                .contains("The certificate was made for another market.");
    }

    @Test
    void resultWithoutAClaimIsMarkedAndOneThatDoesNotAskIsUnchanged() {
        Instance instance = Markets.instance("a*3: g; b*2: g; c*2: g | g*4: a b c");
        Options quickest = Options.DEFAULT.withObjective(Objective.ANY);

        Result asked = Allocator.allocate(instance, quickest.withCertificate(true));

        assertThat(asked.certification().isCertified()).isFalse();
        assertThat(asked.warnings()).extracting(Warning::code).containsExactly("uncertified");
        assertThat(Allocator.allocate(instance, quickest).certification()).isNull();
    }

    @Test
    void claimThatCannotBeProvedAgainNamesWhatItRestsOn() {
        Instance instance = Markets.instance("a: g | g*1");
        Options options = CERTIFIED.withStability(Stability.STABLE);
        Result mistaken = new Result(
                Status.IMPOSSIBLE, false, false, Method.CP_SAT.word(), "0", List.of(), new Timings(0, 0, 0), null);

        Result marked = Certifier.certify(mistaken, options.draw(instance), options, Monitor.NONE);

        assertThat(marked.certificate()).isNull();
        assertThat(marked.warnings().get(0).message())
                .startsWith("That no stable matching exists rests on CP-SAT alone.");
    }

    @Test
    void certificateFailsForAnyOtherMarketEvenUnderThatMarketsFingerprint() {
        Options options = CERTIFIED.withStability(Stability.STABLE);
        Certificate proof = Allocator.allocate(Markets.instance(CYCLE), options).certificate();
        for (String other : List.of(
                CYCLE.replace("g*1", "g*2"),
                CYCLE.replace("c*2", "c*1"),
                CYCLE.replace("b c a", "c b a"),
                CYCLE.replace("a: h g", "a: g h"))) {
            Instance instance = Markets.instance(other);
            String fingerprint =
                    Allocator.allocate(instance, options).certificate().market();
            Certificate forged = new Certificate(fingerprint, proof.seed(), proof.ties(), proof.claim(), proof.steps());

            assertThat(CertificateChecker.flaw(instance, proof).orElseThrow()).contains("another market");
            assertThat(CertificateChecker.flaw(instance, forged).orElseThrow()).contains("not refuted");
        }
    }
}
