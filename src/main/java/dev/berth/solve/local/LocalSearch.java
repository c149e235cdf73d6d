package dev.berth.solve.local;

import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.Method;
import dev.berth.solve.part.Objections;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing over the occupancy-stable matchings of a market. It finds a fair or a large matching, and proves
 * nothing. Its random numbers have a fixed seed and its cooling follows counted work, so it repeats exactly.
 *
 * <p>A move kicks one hospital and follows the {@link Cascade} to its end. It costs only what it touches, and is kept or
 * undone by itself, so distant regions of a large market improve independently.
 */
public final class LocalSearch {
    // Temperatures, in blocking pairs and in agents of average size.
    private static final double FAIR_HOT = 1.2;
    private static final double FAIR_COLD = 0.35;
    private static final double LARGE_HOT = 0.15;
    private static final double LARGE_COLD = 0.03;
    /** What a blocking coalition weighs, against blocking pairs or agents. */
    private static final double COALITION_WEIGHT = 4;
    /** A cascade that takes longer to settle is given up. */
    private static final int SETTLING_STEPS = 400;
    /** How long a start may let blocking agents in, for each agent that it has to place. */
    private static final int STRICT_STEPS_PER_AGENT = 8;

    private final Stability notion;
    private final Aim aim;
    private final Effort effort;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Board board;
    private final Cascade cascade;
    private final Kicks kicks;
    private final Faults faults;
    private final Redress redress;
    private final Sweep sweep;
    private final BestSoFar best;
    private final boolean forSize;
    private final double averageSize;

    private LocalSearch(Part part, Stability notion, Aim aim, Effort effort) {
        this.notion = notion;
        this.aim = aim;
        this.effort = effort;
        effort.turnTo(Method.LOCAL_SEARCH);
        forSize = aim == Aim.LARGEST && notion != Stability.STABLE;
        averageSize =
                IntStream.range(0, part.slotCount()).map(part::size).average().orElse(1);
        board = new Board(part);
        Objections objections = new Objections(part, board.held(), board.envious(), effort);
        cascade = new Cascade(part, board, objections, random, effort);
        kicks = new Kicks(part, board, cascade, random, effort);
        faults = new Faults(part, board, objections, notion);
        redress = new Redress(part, cascade, kicks, faults, random, effort);
        sweep = new Sweep(part, board, cascade, faults, effort);
        best = new BestSoFar(part, board);
    }

    /** Starts from an occupancy-stable matching. */
    public static LocalSearch from(Part part, Slots held, Stability notion, Aim aim, Effort effort) {
        LocalSearch search = new LocalSearch(part, notion, aim, effort);
        search.cascade.seat(held, true);
        search.keepStart();
        return search;
    }

    /**
     * Starts from a feasible matching, which may leave out any agents, and first lets blocking agents in for a while.
     * Null if the result could not be made occupancy-stable.
     */
    public static @Nullable LocalSearch fromPartial(Part part, Slots held, Stability notion, Aim aim, Effort effort) {
        LocalSearch search = new LocalSearch(part, notion, aim, effort);
        long strictSteps = (long) STRICT_STEPS_PER_AGENT * search.cascade.seat(held, false);
        search.cascade.beStrict(strictSteps, slot -> false);
        if (!search.cascade.run(4 * strictSteps + 4L * part.slotCount())) {
            return null;
        }
        search.keepStart();
        return search;
    }

    /** Anneals once, for about this much work, or until the best matching is as good as the goal. */
    public void anneal(long work, Score goal) {
        effort.turnTo(Method.LOCAL_SEARCH);
        long start = effort.spent();
        double hot = forSize ? LARGE_HOT : FAIR_HOT;
        double cold = forSize ? LARGE_COLD : FAIR_COLD;
        while (effort.spent() - start < work && goal.beats(best.score())) {
            double temperature = hot + (cold - hot) * (effort.spent() - start) / work;
            double allowed = energy() - temperature * StrictMath.log(1 - random.nextDouble());
            if (move() && energy() <= allowed) {
                keep();
            } else {
                cascade.undo();
                faults.undo();
            }
            effort.spend(20);
        }
    }

    /** The score of {@link #best}, or the worst score if there is none. */
    public Score bestScore() {
        return best.score();
    }

    /** The best matching seen that has the notion. */
    public @Nullable Solution best() {
        return best.solution();
    }

    private boolean mindsFaults() {
        return !forSize || notion != Stability.OCCUPANCY;
    }

    private boolean move() {
        boolean ended;
        if (aim == Aim.FAIREST && sweep.isDue(redress.spent())) {
            ended = sweep.move(SETTLING_STEPS);
        } else if ((forSize ? faults.leaders() : faults.pairs()) > 0) {
            ended = redress.move(SETTLING_STEPS);
        } else {
            kicks.remix(kicks.hospitalNearEmptySeats());
            ended = cascade.run(SETTLING_STEPS);
        }
        if (ended && mindsFaults()) {
            faults.update();
        }
        return ended;
    }

    private double energy() {
        if (forSize) {
            return COALITION_WEIGHT * faults.leaders() - board.size() / averageSize;
        }
        return notion == Stability.FIRST_COALITION
                ? faults.leaders() + faults.pairs() / COALITION_WEIGHT
                : faults.pairs();
    }

    private void keepStart() {
        if (mindsFaults()) {
            faults.countAll();
        }
        best.forgetChanges();
        keep();
    }

    private void keep() {
        best.noteChanges();
        board.commit();
        faults.commit();
        if ((notion == Stability.STABLE ? faults.pairs() : faults.leaders()) == 0) {
            best.saveIfBetter(new Score(aim == Aim.FAIREST ? faults.pairs() : 0, board.size(), board.merit()));
        }
    }
}
