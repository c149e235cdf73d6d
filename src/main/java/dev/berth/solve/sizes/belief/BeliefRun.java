package dev.berth.solve.sizes.belief;

import dev.berth.solve.Goal;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.solve.sizes.local.LocalSearch;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One run of {@link Beliefs}, from no knowledge to a matching, which the local search then finishes. Runs with other
 * seeds end in quite different matchings, so the search makes many and keeps the best.
 *
 * <p>Beliefs about fair matchings may swing to the end, and leave needless blocking pairs. So the run starts afresh with
 * a slight leaning to the matching that it has, for as long as that removes some.
 */
public final class BeliefRun implements Task {
    private static final int WARM_UP_SWEEPS = 20;
    private static final double NOISE = 0.05;

    // How much more the last matching's choices weigh. Too little loses it, and too much only finds it again.
    private static final double LEAST_GUIDANCE = 0.05;
    private static final double MOST_GUIDANCE = 0.25;
    private static final int GUIDED_SWEEPS = 100;

    // Reinforcement grows by a constant factor in each sweep. Beliefs about stable matchings tend to settle all at
    // once, at a strength of about 0.1. Those about large matchings settle bit by bit.
    private static final double FIRST_STRENGTH = 0.03;
    private static final double LAST_STRENGTH = 0.7;
    private static final double FAIR_GROWTH = 1.8;
    private static final double LARGE_GROWTH = 3.2;

    /** With less doubt than this for each agent, a matching is read off every few sweeps, and the best one kept. */
    private static final double LITTLE_DOUBT = 0.004;

    private static final double NO_DOUBT = 0.5;
    private static final int SWEEPS_BETWEEN_READINGS = 10;
    private static final int MOST_READINGS = 8;
    private static final long QUENCH_PER_SLOT = 75;

    private final FactorGraph graph;
    private final Goal goal;
    private final long seed;
    private final long sweeps;
    private final Score goodEnough;
    private final Consumer<Solution> found;
    private Solution best = Solution.NONE;

    /**
     * @param sweeps about how long the run is to take; a longer one tends to end better
     * @param found is given the run's matching on the searching thread, or {@link Solution#NONE}
     */
    public BeliefRun(FactorGraph graph, Goal goal, long seed, long sweeps, Score goodEnough, Consumer<Solution> found) {
        this.graph = graph;
        this.goal = goal;
        this.seed = seed;
        this.sweeps = sweeps;
        this.goodEnough = goodEnough;
        this.found = found;
    }

    public static long workOfSweep(FactorGraph graph) {
        return Beliefs.workOfSweep(graph);
    }

    @Override
    public void run(SearchContext context) {
        SplittableRandom random = new SplittableRandom(seed);
        if (goal.tradesBlockingForSize()) {
            settle(new Beliefs(graph, weightsForSize(random), NOISE, random), 1 + LARGE_GROWTH / sweeps, context);
            return;
        }
        settle(new Beliefs(graph, weightsForFairness(random), NOISE, random), 1 + FAIR_GROWTH / sweeps, context);
        long before = Score.WORST.blocking();
        while (best.score().blocking() < before && best.score().blocking() > Math.max(1, goodEnough.blocking())) {
            before = best.score().blocking();
            Beliefs guided = new Beliefs(graph, weightsForFairness(random), NOISE, random);
            guided.favour(best.held(), 1 + between(LEAST_GUIDANCE, MOST_GUIDANCE, random));
            settle(guided, 1 + FAIR_GROWTH / GUIDED_SWEEPS, context);
        }
    }

    private void settle(Beliefs beliefs, double growth, SearchContext context) {
        boolean forSize = goal.tradesBlockingForSize();
        for (int sweep = 0; sweep < WARM_UP_SWEEPS; sweep++) {
            beliefs.sweep(context.counter());
        }
        double strength = FIRST_STRENGTH;
        Optional<LocalSearch> start = Optional.empty();
        for (int readings = 0; readings < MOST_READINGS; ) {
            double doubt = 0;
            for (int sweep = 0; sweep < SWEEPS_BETWEEN_READINGS; sweep++) {
                beliefs.sweep(context.counter());
                doubt = beliefs.reinforce(strength);
                strength = Math.min(LAST_STRENGTH, strength * growth);
            }
            if (doubt < NO_DOUBT || strength == LAST_STRENGTH || (!forSize && doubt < LITTLE_DOUBT * graph.agents())) {
                readings = doubt < NO_DOUBT ? MOST_READINGS : readings + 1;
                Optional<LocalSearch> read = LocalSearch.near(graph.component, beliefs.matching(), goal, seed, context);
                if (read.isPresent()
                        && (start.isEmpty() || read.get().energy() < start.get().energy())) {
                    start = read;
                    best = best.orBetter(read.get().best());
                }
            }
        }
        start.ifPresent(search -> {
            search.quench(QUENCH_PER_SLOT * graph.component.slotCount(), goodEnough);
            best = best.orBetter(search.best());
        });
    }

    @Override
    public void collect() {
        found.accept(best);
    }

    /** No one setting is best in every market, so each run draws its own. */
    private static Beliefs.Weights weightsForFairness(SplittableRandom random) {
        return new Beliefs.Weights(between(0.005, 0.1, random), 1, 1e-9, between(0.003, 0.1, random));
    }

    /** The largest agent must not weigh less than the least message, or the difference between sizes would be lost. */
    private Beliefs.Weights weightsForSize(SplittableRandom random) {
        double ofLargest = between(1e-16, 1e-9, random);
        return new Beliefs.Weights(1, StrictMath.pow(ofLargest, 1.0 / graph.largestSize()), 1e-20, 1e-9);
    }

    /** A number whose logarithm is drawn evenly. */
    private static double between(double least, double most, SplittableRandom random) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
