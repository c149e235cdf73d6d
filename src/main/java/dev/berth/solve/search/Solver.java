package dev.berth.solve.search;

import dev.berth.market.Market;
import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.DeferredAcceptance;
import dev.berth.solve.Effort;
import dev.berth.solve.GeneralisedMasterList;
import dev.berth.solve.HospitalMasterList;
import dev.berth.solve.Method;
import dev.berth.solve.Outcome;
import dev.berth.solve.Partition;
import dev.berth.solve.Seats;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves one market without ties: by a polynomial algorithm where one meets the goal, and otherwise by search. */
public final class Solver {
    private final Market market;
    private final Stability notion;
    private final Aim aim;
    private @Nullable MarketSearch search;

    public Solver(Market market, Stability notion, Aim aim) {
        this.market = market;
        this.notion = notion;
        this.aim = aim;
    }

    public Outcome solve(Effort effort) {
        Partition sizes = Partition.largestFirst(market);
        if (sizes.groupCount() <= 1) {
            // With one size, the three notions coincide and all their matchings are equally large.
            int[] pairs = DeferredAcceptance.run(market, sizes);
            return new Outcome(pairs, Method.DEFERRED_ACCEPTANCE, true, Seats.filled(market, pairs), false);
        }
        if (notion == Stability.OCCUPANCY && aim == Aim.ANY) {
            return bounded(DeferredAcceptance.run(market, sizes), Method.LARGEST_FIRST);
        }
        if (notion == Stability.STABLE || aim != Aim.LARGEST) {
            Optional<Partition> groups = GeneralisedMasterList.find(market);
            if (groups.isPresent()) {
                return largestStable(DeferredAcceptance.run(market, groups.get()), Method.GENERALISED_MASTER_LIST);
            }
            Optional<int[]> order = HospitalMasterList.find(market);
            if (order.isPresent()) {
                return largestStable(HospitalMasterList.choose(market, order.get()), Method.HOSPITAL_MASTER_LIST);
            }
        }
        search = new MarketSearch(market, DeferredAcceptance.run(market, sizes), notion, aim, effort);
        return search.run();
    }

    /** May be called while {@link #solve} asks its effort whether to stop. */
    public Standing standing() {
        return search == null
                ? new Standing(Method.LARGEST_FIRST, Standing.UNKNOWN, Standing.UNKNOWN, Standing.UNKNOWN)
                : search.standing();
    }

    private Outcome largestStable(int[] pairs, Method method) {
        return notion == Stability.STABLE
                ? new Outcome(pairs, method, true, Seats.filled(market, pairs), false)
                : bounded(pairs, method);
    }

    private Outcome bounded(int[] pairs, Method method) {
        long bound = Seats.bound(market);
        return new Outcome(pairs, method, aim == Aim.FAIREST || Seats.filled(market, pairs) == bound, bound, false);
    }
}
