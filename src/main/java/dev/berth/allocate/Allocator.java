package dev.berth.allocate;

import dev.berth.market.Instance;
import dev.berth.market.Lottery;
import dev.berth.market.Market;
import dev.berth.market.Matching;
import dev.berth.market.Stability;
import dev.berth.market.Warning;
import dev.berth.solve.DeferredAcceptance;
import dev.berth.solve.GeneralisedMasterList;
import dev.berth.solve.Method;
import dev.berth.solve.Outcome;
import dev.berth.solve.Partition;
import dev.berth.solve.Seats;
import dev.berth.verify.Verdict;
import dev.berth.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws the lottery, solves, and verifies. Any number of threads may allocate at once. */
public final class Allocator {
    private Allocator() {}

    public static Result allocate(Instance instance, Options options) {
        return allocate(instance, options, Monitor.NONE);
    }

    /**
     * Allocates on the calling thread. Interrupting that thread has the effect of a stop request.
     *
     * @throws VerificationFailedException if the verifier does not confirm the solver's matching
     */
    public static Result allocate(Instance instance, Options options, Monitor monitor) {
        long start = System.nanoTime();
        Market market = Lottery.draw(instance, options.seedOrDefault());
        Outcome outcome = solve(market, options);
        long solved = System.nanoTime();
        int[] pairs = outcome.pairOfAgent();
        Placed placed =
                pairs == null ? null : verify(new Matching(market, pairs), options.stability(), outcome.sizeBound());
        Timings timings = new Timings(0, (solved - start) / 1e6, (System.nanoTime() - solved) / 1e6);
        Status status = placed != null ? Status.SOLVED : outcome.proved() ? Status.IMPOSSIBLE : Status.UNDECIDED;
        return new Result(
                status,
                placed != null && outcome.proved(),
                false,
                outcome.method().word(),
                options.seedOrDefault(),
                warnings(instance, options),
                timings,
                placed);
    }

    /** A generous estimate of the heap, in bytes, that reading and allocating an instance takes at its peak. */
    public static long memoryNeeded(long agents, long listEntries, Options options) {
        boolean searches = options.objective() != Objective.ANY || options.stability() != Stability.OCCUPANCY;
        return (64 << 10) + agents * (searches ? 320 : 200) + listEntries * (searches ? 56 : 32);
    }

    private static Outcome solve(Market market, Options options) {
        Partition sizes = Partition.largestFirst(market);
        if (sizes.groupCount() <= 1) {
            int[] pairs = DeferredAcceptance.run(market, sizes);
            return new Outcome(pairs, Method.DEFERRED_ACCEPTANCE, true, Seats.filled(market, pairs));
        }
        long bound = Seats.bound(market);
        if (options.objective() == Objective.FAIREST || options.stability() != Stability.OCCUPANCY) {
            Optional<Partition> groups = GeneralisedMasterList.find(market);
            if (groups.isPresent()) {
                return new Outcome(
                        DeferredAcceptance.run(market, groups.get()),
                        Method.GENERALISED_MASTER_LIST,
                        options.objective() == Objective.FAIREST,
                        bound);
            }
        }
        if (options.stability() != Stability.OCCUPANCY) {
            return new Outcome(null, Method.LARGEST_FIRST, false, bound);
        }
        return new Outcome(DeferredAcceptance.run(market, sizes), Method.LARGEST_FIRST, false, bound);
    }

    static Placed verify(Matching matching, Stability asked, long sizeBound) {
        Verdict verdict = Verifier.verify(matching);
        if (!verdict.feasible() || !verdict.stability().implies(asked) || verdict.size() > sizeBound) {
            throw new VerificationFailedException(
                    "The verifier did not confirm the solver's matching, so it is withheld. Asked for: " + asked.word()
                            + ", at most " + sizeBound + " seats. Found: "
                            + (verdict.feasible() ? verdict.stability().word() : "not feasible") + ", " + verdict.size()
                            + " seats. Please report this with the instance.");
        }
        return new Placed(matching, verdict, sizeBound);
    }

    static List<Warning> warnings(Instance instance, Options options) {
        List<Warning> warnings = new ArrayList<>(instance.warnings());
        if (options.seed() == null) {
            Lottery.unseededWarning(instance).ifPresent(warnings::add);
        }
        return warnings;
    }
}
