package dev.berth.prove;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.market.Draw;
import dev.berth.market.Markets;
import dev.berth.market.RuleMarkets;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.solve.HardMarkets;
import dev.berth.solve.rules.MixedRules;
import dev.berth.solve.rules.RulesOracle;
import dev.berth.solve.rules.RulesOracle.Judgement;
import dev.berth.verify.Oracle;
import dev.berth.verify.RandomMarkets;
import dev.berth.verify.certificate.Assertion;
import dev.berth.verify.certificate.Assertion.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * A seeded market, with what exhaustive search says about it.
 *
 * @param truths the strongest true claims
 * @param falsehoods the weakest false ones
 */
public record SmallMarket(String text, Draw draw, List<Assertion> truths, List<Assertion> falsehoods) {
    private static final int AGENTS_WITH_TIES = 6;

    /** In turn: sizes, rules, and either with ties that are kept. */
    public static SmallMarket of(long seed) {
        return switch ((int) (seed % 6)) {
            case 0, 1 -> withSizes(HardMarkets.text(seed / 3), Ties.LOTTERY);
            case 2 ->
                withSizes(
                        RandomMarkets.text(
                                RandomMarkets.random(seed), AGENTS_WITH_TIES, 3, 1 + (int) (seed / 6 % 3), 0.3),
                        Ties.OPTIMISE);
            case 3, 4 -> withRules(MixedRules.tiny(seed), Ties.LOTTERY);
            default -> withRules(MixedRules.tiny(seed), Ties.OPTIMISE);
        };
    }

    private static SmallMarket withSizes(String text, Ties ties) {
        SmallMarket market = new SmallMarket(
                text, new Draw(Markets.instance(text), "0", ties), new ArrayList<>(), new ArrayList<>());
        Oracle.Optima optima = Oracle.solve(market.draw.market());
        for (Stability notion : List.of(Stability.STABLE, Stability.FIRST_COALITION, Stability.OCCUPANCY)) {
            market.add(notion, optima.largest(notion), optima.fewestBlockingPairs(notion));
        }
        return market;
    }

    private static SmallMarket withRules(JsonNode json, Ties ties) {
        Draw draw = new Draw(RuleMarkets.instance(json.toString()), "0", ties);
        SmallMarket market = new SmallMarket(ties + " " + json, draw, new ArrayList<>(), new ArrayList<>());
        List<Judgement> all = new RulesOracle(json, "0", ties).nonWasteful();
        market.add(
                Stability.NON_WASTEFUL,
                all.stream().mapToLong(Judgement::size).max(),
                all.stream().mapToLong(Judgement::blocking).min());
        OptionalLong largest = all.stream()
                .filter(judgement -> judgement.blocking() == 0)
                .mapToLong(Judgement::size)
                .max();
        market.add(Stability.STABLE, largest, LongStream.of(0).min());
        return market;
    }

    public boolean hasStableMatching() {
        return !truths.contains(new Assertion(Kind.NONE_EXISTS, Stability.STABLE, 0));
    }

    private void add(Stability notion, OptionalLong largest, OptionalLong fewest) {
        if (largest.isEmpty()) {
            truths.add(new Assertion(Kind.NONE_EXISTS, notion, 0));
            return;
        }
        falsehoods.add(new Assertion(Kind.NONE_EXISTS, notion, 0));
        truths.add(new Assertion(Kind.NONE_LARGER, notion, largest.getAsLong()));
        if (largest.getAsLong() > 0) {
            falsehoods.add(new Assertion(Kind.NONE_LARGER, notion, largest.getAsLong() - 1));
        }
        if (fewest.orElseThrow() > 0) {
            truths.add(new Assertion(Kind.NONE_FAIRER, notion, fewest.getAsLong()));
        }
        falsehoods.add(new Assertion(Kind.NONE_FAIRER, notion, fewest.getAsLong() + 1));
    }
}
