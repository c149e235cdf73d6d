package dev.berth.solve.sizes.local;

import dev.berth.market.Stability;
import dev.berth.solve.Activity;
import dev.berth.solve.Goal;
import dev.berth.solve.Method;
import dev.berth.solve.SearchContext;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.BlockingCheck;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.Solution;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing over the occupancy-stable matchings of a component. It finds a fair or a large matching, and
 * proves nothing. Its random numbers have a fixed seed and its cooling follows counted work, so it repeats exactly.
 *
 * <p>A move changes one hospital and follows the {@link EjectionChain} to its end. It costs only what it touches, and
 * is kept or undone by itself, so distant regions of a large market improve independently.
 */
public final class LocalSearch {
    // Temperatures, in blocking pairs and in agents of average size.
    private static final double FAIR_HOT = 1.2;
    private static final double FAIR_COLD = 0.35;
    private static final double LARGE_HOT = 0.15;
    private static final double LARGE_COLD = 0.03;
    /** What a blocking coalition weighs, against blocking pairs or agents. */
    private static final double COALITION_WEIGHT = 4;
    /** A chain that takes longer to settle is given up. */
    private static final int SETTLING_STEPS = 400;
    /** How long a start may let blocking agents in, for each agent that it has to place. */
    private static final int STRICT_STEPS_PER_AGENT = 8;

    private final Goal goal;
    private final WorkCounter counter;
    private final Activity activity;
    private final SplittableRandom random;
    private final WorkingMatching matching;
    private final EjectionChain chain;
    private final Perturbation perturbation;
    private final Violations violations;
    private final RepairMove repair;
    private final SweepMove sweep;
    private final Incumbent best;
    private final boolean forSize;
    private final double averageSize;

    private LocalSearch(Component component, Goal goal, long seed, SearchContext context) {
        random = new SplittableRandom(seed);
        this.goal = goal;
        counter = context.counter();
        activity = context.activity();
        activity.turnTo(Method.LOCAL_SEARCH);
        forSize = goal.tradesBlockingForSize();
        averageSize = IntStream.range(0, component.slotCount())
                .map(component::size)
                .average()
                .orElse(1);
        matching = new WorkingMatching(component);
        BlockingCheck check = new BlockingCheck(component, matching.held(), matching.envious(), counter);
        chain = new EjectionChain(component, matching, check, random, counter);
        perturbation = new Perturbation(component, matching, chain, random, counter);
        violations = new Violations(component, matching, check, goal.notion());
        repair = new RepairMove(component, chain, perturbation, violations, random, counter);
        sweep = new SweepMove(component, matching, chain, violations, counter);
        best = new Incumbent(component, matching);
    }

    /** Starts from an occupancy-stable matching. */
    public static LocalSearch from(Component component, SlotSet held, Goal goal, SearchContext context) {
        LocalSearch search = new LocalSearch(component, goal, 1, context);
        search.chain.seat(held, true);
        search.keepStart();
        return search;
    }

    /**
     * Starts from a feasible matching, which may leave out any agents, and first lets blocking agents in for a while.
     * Empty if the result could not be made occupancy-stable.
     */
    public static Optional<LocalSearch> fromPartial(
            Component component, SlotSet held, Goal goal, SearchContext context) {
        LocalSearch search = new LocalSearch(component, goal, 1, context);
        long strictSteps = (long) STRICT_STEPS_PER_AGENT * search.chain.seat(held, false);
        search.chain.beStrict(strictSteps, slot -> false);
        if (!search.chain.run(4 * strictSteps + 4L * component.slotCount())) {
            return Optional.empty();
        }
        search.keepStart();
        return Optional.of(search);
    }

    /**
     * Starts from a feasible matching that is close to occupancy-stable, and changes only what that notion demands.
     * Empty if the changes do not come to an end.
     */
    public static Optional<LocalSearch> near(
            Component component, SlotSet held, Goal goal, long seed, SearchContext context) {
        LocalSearch search = new LocalSearch(component, goal, seed, context);
        search.chain.seat(held, false);
        if (!search.chain.run(4L * component.slotCount())) {
            return Optional.empty();
        }
        search.keepStart();
        return Optional.of(search);
    }

    /** Anneals once, for about this much work, or until the best matching reaches the given score. */
    public void anneal(long work, Score goodEnough) {
        cool(forSize ? LARGE_HOT : FAIR_HOT, forSize ? LARGE_COLD : FAIR_COLD, work, goodEnough);
    }

    /** The same without heating first, so that a good start is not lost. */
    public void quench(long work, Score goodEnough) {
        double cold = forSize ? LARGE_COLD : FAIR_COLD;
        cool(cold, cold / 2, work, goodEnough);
    }

    private void cool(double hot, double cold, long work, Score goodEnough) {
        activity.turnTo(Method.LOCAL_SEARCH);
        long start = counter.spent();
        while (counter.spent() - start < work && goodEnough.beats(best.score())) {
            double temperature = hot + (cold - hot) * (counter.spent() - start) / work;
            double allowed = energy() - temperature * StrictMath.log(1 - random.nextDouble());
            if (move() && energy() <= allowed) {
                keep();
            } else {
                chain.undo();
                violations.undo();
            }
            counter.spend(20);
        }
    }

    /** The score of {@link #best}, or the worst score if there is none. */
    public Score bestScore() {
        return best.score();
    }

    /** The best matching seen that has the notion, or {@link Solution#NONE}. */
    public Solution best() {
        return best.solution();
    }

    private boolean countsViolations() {
        return !forSize || goal.notion() != Stability.OCCUPANCY;
    }

    private boolean move() {
        boolean ended;
        if (goal.minimisesBlocking() && sweep.isDue(repair.spent())) {
            ended = sweep.move(SETTLING_STEPS);
        } else if ((forSize ? violations.leaders() : violations.pairs()) > 0) {
            ended = repair.move(SETTLING_STEPS);
        } else {
            perturbation.perturb(perturbation.hospitalNearEmptySeats());
            ended = chain.run(SETTLING_STEPS);
        }
        if (ended && countsViolations()) {
            violations.update();
        }
        return ended;
    }

    /** What annealing minimises, for the matching as it stands. */
    public double energy() {
        if (forSize) {
            return COALITION_WEIGHT * violations.leaders() - matching.size() / averageSize;
        }
        return goal.notion() == Stability.FIRST_COALITION
                ? violations.leaders() + violations.pairs() / COALITION_WEIGHT
                : violations.pairs();
    }

    private void keepStart() {
        if (countsViolations()) {
            violations.countAll();
        }
        best.forgetChanges();
        keep();
    }

    private void keep() {
        best.noteChanges();
        matching.commit();
        violations.commit();
        if ((goal.notion() == Stability.STABLE ? violations.pairs() : violations.leaders()) == 0) {
            best.saveIfBetter(
                    new Score(goal.minimisesBlocking() ? violations.pairs() : 0, matching.size(), matching.merit()));
        }
    }
}
