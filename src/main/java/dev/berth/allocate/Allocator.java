package dev.berth.allocate;

import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Lottery;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.Warning;
import dev.berth.solve.Activity;
import dev.berth.solve.Deadline;
import dev.berth.solve.Goal;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Solver;
import dev.berth.solve.SolverResult;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.holds.HeldPlacesSolver;
import dev.berth.solve.rules.RulesSolver;
import dev.berth.solve.sizes.SizesSolver;
import dev.berth.solve.ties.TiesSolver;
import dev.berth.verify.CheckedMatching;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.util.ArrayList;
import java.util.List;

/** Draws the lottery, solves, and verifies. Any number of threads may allocate at once. */
public final class Allocator {
    private static final Warning NO_CP_SAT = new Warning(
            "cp-sat-unavailable",
            "OR-Tools CP-SAT could not be loaded, so the search went on without it and may differ from one that has it."
                    + " It needs a platform that this build includes, and a writable temporary folder.");

    private Allocator() {}

    public static Result allocate(Instance instance, Options options) {
        return allocate(instance, options, Monitor.NONE);
    }

    /**
     * Allocates on the calling thread, which a hard search joins with as many as {@link Monitor#threads} allows.
     * Interrupting the calling thread has the effect of a stop request.
     *
     * @throws InvalidInputException if the stability asked for is not defined for this market
     * @throws VerificationFailedException if the verifier does not confirm the solver's matching
     */
    public static Result allocate(Instance instance, Options options, Monitor monitor) {
        return allocate(instance, options, monitor, WorkCounter.MILLISECOND);
    }

    static Result allocate(Instance instance, Options options, Monitor monitor, long workBetweenChecks) {
        long start = System.nanoTime();
        Stability asked = options.stabilityFor(instance);
        Draw draw = options.draw(instance);
        Solver solver = solver(draw, options.objective().goal(asked));
        Activity activity = new Activity();
        Deadline deadline = new MonitoredDeadline(solver, activity, monitor, start, options.timeLimitSeconds());
        SolverResult outcome = solver.solve(
                new SearchContext(deadline, new WorkCounter(deadline, workBetweenChecks), activity, monitor::threads));
        long solved = System.nanoTime();
        int[] places = outcome.pairOfAgent();
        Placed placed = places == null ? null : confirm(draw, check(draw, asked, places), asked, outcome.sizeBound());
        Timings timings = new Timings(0, (solved - start) / 1e6, (System.nanoTime() - solved) / 1e6);
        Status status = placed != null ? Status.SOLVED : outcome.proved() ? Status.IMPOSSIBLE : Status.UNDECIDED;
        List<Warning> warnings = warnings(instance, options);
        if (activity.missedCpSat()) {
            warnings.add(NO_CP_SAT);
        }
        Result result = new Result(
                status,
                placed != null && outcome.proved(),
                outcome.cutShort(),
                outcome.method().word(),
                options.seedOrDefault(),
                warnings,
                timings,
                placed,
                options.ties());
        return options.certificate() ? Certifier.certify(result, draw, options, monitor) : result;
    }

    private static Solver solver(Draw draw, Goal goal) {
        if (HeldPlacesSolver.suits(draw, goal)) {
            return new HeldPlacesSolver(draw, goal);
        }
        if (draw.instance().isJudgedByOptions(goal.notion())) {
            return new RulesSolver(draw, goal);
        }
        if (draw.ties() == Ties.OPTIMISE && draw.market().hasTies()) {
            return new TiesSolver(draw.instance(), draw.seed(), goal);
        }
        return new SizesSolver(draw.market(), goal);
    }

    /** @param places each agent's pair or, in the model of options and claims, its hospital */
    private static CheckedMatching check(Draw draw, Stability asked, int[] places) {
        if (draw.instance().isJudgedByOptions(asked)) {
            return Verifier.checkOptions(draw, places);
        }
        return check(new Matching(draw.market(), places));
    }

    static CheckedMatching check(Matching matching) {
        return new CheckedMatching(Verifier.verify(matching), matching, List.of());
    }

    static Placed confirm(Draw draw, CheckedMatching checked, Stability asked, long sizeBound) {
        Verdict verdict = checked.verdict();
        if (!verdict.feasible() || !verdict.stability().implies(asked) || verdict.size() > sizeBound) {
            throw new VerificationFailedException(
                    "The verifier did not confirm the solver's matching, so it is withheld. Asked for: " + asked.word()
                            + ", at most " + sizeBound + " seats. Found: "
                            + (verdict.feasible() ? verdict.stability().word() : "not feasible") + ", " + verdict.size()
                            + " seats. Please report this with the instance.");
        }
        return new Placed(draw, checked, sizeBound);
    }

    static List<Warning> warnings(Instance instance, Options options) {
        List<Warning> warnings = new ArrayList<>(instance.warnings());
        if (options.seed() == null) {
            Lottery.unseededWarning(instance).ifPresent(warnings::add);
        }
        return warnings;
    }
}
