package dev.berth.prove;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.solve.WorkCounter;
import dev.berth.verify.OptionTable;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.CertificateChecker;
import dev.berth.verify.certificate.ProofStep;
import dev.berth.verify.certificate.ProofStep.Verb;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ProverTest {
    private static final int MARKETS = Integer.getInteger("berth.markets", 200);
    private static final int MUTANTS = 8;

    @Test
    void everyTrueClaimIsProvedAndNoFalseOnePasses() {
        Set<Verb> used = EnumSet.noneOf(Verb.class);
        int withoutStable = 0;
        for (long seed = 0; seed < MARKETS; seed++) {
            SmallMarket market = SmallMarket.of(seed);
            OptionTable table = OptionTable.of(market.draw());
            withoutStable += market.hasStableMatching() ? 0 : 1;
            for (Assertion truth : market.truths()) {
                List<ProofStep> steps =
                        prove(table, truth).orElseThrow(() -> new AssertionError(truth + " " + market.text()));
                assertThat(new CertificateChecker(table, truth).flaw(steps))
                        .as(() -> truth + " " + market.text())
                        .isEmpty();
                steps.forEach(step -> used.add(step.verb()));
                assertProvesNoFalsehood(market, table, steps, new Random(seed));
            }
            for (Assertion falsehood : market.falsehoods()) {
                assertThat(prove(table, falsehood))
                        .as(() -> falsehood + " " + market.text())
                        .isEmpty();
            }
        }
        assertThat(withoutStable).isGreaterThan(MARKETS / 20);
        assertThat(used).contains(Verb.GETS, Verb.MISSES, Verb.PART, Verb.STABLE);
    }

    /** Any steps at all that end in a false claim must have an unsound one among them. */
    private static void assertProvesNoFalsehood(
            SmallMarket market, OptionTable table, List<ProofStep> steps, Random random) {
        for (Assertion falsehood : market.falsehoods()) {
            CertificateChecker checker = new CertificateChecker(table, falsehood);
            for (int mutant = 0; mutant < MUTANTS; mutant++) {
                List<ProofStep> tried = mutant == 0 ? steps : mutate(steps, table, random);
                assertThat(checker.flaw(tried))
                        .as(() -> falsehood + " " + tried + " " + market.text())
                        .isPresent();
            }
        }
    }

    private static List<ProofStep> mutate(List<ProofStep> steps, OptionTable table, Random random) {
        List<ProofStep> changed = new ArrayList<>(steps);
        int at = random.nextInt(changed.size());
        switch (random.nextInt(4)) {
            case 0 -> changed.remove(at);
            case 1 -> changed.set(at, anyStep(table, random));
            case 2 -> changed.add(at, anyStep(table, random));
            default -> {
                changed.addAll(0, List.of(anyStep(table, random), ProofStep.END));
                changed.addAll(1, steps.subList(0, steps.size() - 1));
            }
        }
        return changed;
    }

    private static ProofStep anyStep(OptionTable table, Random random) {
        Verb verb = List.of(Verb.values()).get(random.nextInt(Verb.values().length));
        return switch (verb) {
            case GETS, MISSES, BLOCKS -> ProofStep.of(verb, random.nextInt(table.optionCount()));
            case PART -> ProofSearch.partStep(1 + random.nextInt(3), some(table.applicantCount(), random));
            case CUT -> ProofStep.of(verb, some(table.slots().limitCount(), random));
            case STABLE, END -> ProofStep.of(verb);
        };
    }

    private static int[] some(int count, Random random) {
        return random.ints(count, 0, count).distinct().toArray();
    }

    private static Optional<List<ProofStep>> prove(OptionTable table, Assertion claim) {
        return Prover.prove(new CertificateChecker(table, claim).facts(), claim, null, WorkCounter.withoutDeadline());
    }
}
