package dev.berth.solve.sizes.belief;

import static dev.berth.solve.sizes.belief.HospitalDiagram.ARCS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.DEAD_ENDS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_ABSENT;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_ENVIOUS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_HELD;

import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import java.util.Arrays;

/**
 * A size that no occupancy-stable matching can pass, by dual decomposition.
 *
 * <p>Each state of each slot has a price, which the agent pays and the hospital earns. In a matching the payments
 * cancel out. So its size is at most what all would gain if each chose for itself: an agent its seats less its payments,
 * and a hospital the dearest path of its diagram. That holds at any prices, and is worked out in whole numbers.
 *
 * <p>The prices only decide how low the bound is. Each in turn is set so that the agent and the hospital rate the
 * slot's states alike. With exact maxima that gets stuck, so it starts with smoothed ones, and sharpens them by steps.
 */
public final class DualBound {
    /** A seat is worth 2 to the power of this. */
    private static final int SEAT_BITS = 16;

    private static final long IMPOSSIBLE = Long.MIN_VALUE / 4;
    /** An impossible state is priced as if it lost this much, which keeps all sums far from overflow. */
    private static final long GREATEST_LOSS = 256L << SEAT_BITS;

    // The smoothing, as a power of two: where the first descent starts, where later ones do, and where all end.
    private static final int SMOOTHEST = SEAT_BITS + 1;
    private static final int SMOOTHEST_AGAIN = SEAT_BITS - 4;
    private static final int SHARPEST = SEAT_BITS - 10;
    /** The sweeps for each step of the first descent. Each later descent has four times as many. */
    private static final int FIRST_SWEEPS = 16;

    private final FactorGraph graph;
    private final long[] prices;
    private final long[] forward;
    private final long[] backward;
    private int smoothingBits = SMOOTHEST;
    private long smoothing;
    private long sweepsPerStep = FIRST_SWEEPS;
    private long sweeps;
    private long bound = Long.MAX_VALUE;

    /** The graph must hold all occupancy-stable matchings. */
    public DualBound(FactorGraph graph) {
        this.graph = graph;
        prices = new long[ARCS * graph.slots.length];
        forward = new long[graph.mostNodes()];
        backward = new long[graph.mostNodes()];
        Arrays.fill(backward, 0, Math.min(DEAD_ENDS, backward.length), IMPOSSIBLE);
    }

    /** Goes on for about this much work. */
    public void advance(long work, WorkCounter counter) {
        long until = counter.spent() + work;
        while (counter.spent() < until) {
            smoothing = 1L << smoothingBits;
            for (HospitalDiagram diagram : graph.diagrams) {
                rateBackward(diagram);
                repriceForward(diagram);
                counter.spend(2L * diagram.nodes() + 12L * diagram.layers());
            }
            if (++sweeps % FIRST_SWEEPS == 0) {
                bound = Math.min(bound, evaluate(counter));
            }
            if (sweeps == sweepsPerStep) {
                sharpen();
            }
        }
    }

    /** The lowest bound so far, or {@link Long#MAX_VALUE}. */
    public long bound() {
        return bound;
    }

    private void sharpen() {
        sweeps = 0;
        if (--smoothingBits < SHARPEST) {
            smoothingBits = SMOOTHEST_AGAIN;
            sweepsPerStep *= 4;
        }
    }

    private long evaluate(WorkCounter counter) {
        smoothing = 0;
        long total = 0;
        for (HospitalDiagram diagram : graph.diagrams) {
            rateBackward(diagram);
            long dearest = IMPOSSIBLE;
            for (int node = diagram.layerStarts()[0]; node < diagram.layerStarts()[1]; node++) {
                dearest = Math.max(dearest, backward[node]);
            }
            total += dearest;
            counter.spend(diagram.nodes() / 2);
        }
        for (int agent = 0; agent < graph.agents(); agent++) {
            total += bestFrom(agent, graph.firstChoices[agent]);
        }
        return total >> SEAT_BITS;
    }

    /** Gives each node the worth of the dearest path from it. */
    private void rateBackward(HospitalDiagram diagram) {
        int[] starts = diagram.layerStarts();
        int[] arcs = diagram.arcs();
        Arrays.fill(backward, starts[diagram.layers()], diagram.nodes(), 0);
        for (int layer = diagram.layers() - 1; layer >= 0; layer--) {
            int at = ARCS * graph.choiceOfSlot[diagram.slots()[layer]];
            for (int node = starts[layer]; node < starts[layer + 1]; node++) {
                backward[node] = max(
                        prices[at + IF_HELD] + backward[arcs[ARCS * node + IF_HELD]],
                        max(
                                prices[at + IF_ENVIOUS] + backward[arcs[ARCS * node + IF_ENVIOUS]],
                                prices[at + IF_ABSENT] + backward[arcs[ARCS * node + IF_ABSENT]]));
            }
        }
    }

    private void repriceForward(HospitalDiagram diagram) {
        int[] starts = diagram.layerStarts();
        int[] arcs = diagram.arcs();
        Arrays.fill(forward, 0, diagram.nodes(), IMPOSSIBLE);
        Arrays.fill(forward, starts[0], starts[1], 0);
        for (int layer = 0; layer < diagram.layers(); layer++) {
            long held = IMPOSSIBLE;
            long envious = IMPOSSIBLE;
            long absent = IMPOSSIBLE;
            for (int node = starts[layer]; node < starts[layer + 1]; node++) {
                held = max(held, forward[node] + backward[arcs[ARCS * node + IF_HELD]]);
                envious = max(envious, forward[node] + backward[arcs[ARCS * node + IF_ENVIOUS]]);
                absent = max(absent, forward[node] + backward[arcs[ARCS * node + IF_ABSENT]]);
            }
            int at = reprice(diagram.slots()[layer], held, envious, absent);
            for (int node = starts[layer]; node < starts[layer + 1]; node++) {
                for (int arc = 0; arc < ARCS; arc++) {
                    int target = arcs[ARCS * node + arc];
                    forward[target] = max(forward[target], forward[node] + prices[at + arc]);
                }
            }
        }
    }

    /** Takes what each state of the slot is worth to the hospital, its price aside. Returns where its prices are. */
    private int reprice(int slot, long held, long envious, long absent) {
        int agent = graph.agentOfSlot[slot];
        int choice = graph.choiceOfSlot[slot];
        long comes = 0;
        long placedBetter = IMPOSSIBLE;
        for (int better = graph.firstChoices[agent]; better < choice; better++) {
            placedBetter = max(
                    placedBetter - prices[ARCS * better + IF_ABSENT],
                    comes + worth(agent, better) - prices[ARCS * better + IF_HELD]);
            comes -= prices[ARCS * better + IF_ENVIOUS];
        }
        long staysAway = 0;
        for (int worse = choice + 1; worse < graph.firstChoices[agent + 1]; worse++) {
            staysAway -= prices[ARCS * worse + IF_ABSENT];
        }
        long ownHeld = comes + worth(agent, choice) + staysAway;
        long ownEnvious = comes + bestFrom(agent, choice + 1);
        long ownAbsent = placedBetter + staysAway;
        long ownBest = Math.max(ownHeld, Math.max(ownEnvious, ownAbsent));
        long best = Math.max(held, Math.max(envious, absent));
        int at = ARCS * choice;
        balance(at + IF_HELD, best - held, ownBest - ownHeld);
        balance(at + IF_ENVIOUS, best - envious, ownBest - ownEnvious);
        balance(at + IF_ABSENT, best - absent, ownBest - ownAbsent);
        return at;
    }

    /** The most that an agent gains from this choice down its row, if it has no better one. */
    private long bestFrom(int agent, int from) {
        long best = IMPOSSIBLE;
        long staysAway = 0;
        for (int choice = graph.firstChoices[agent + 1] - 1; choice >= from; choice--) {
            best = max(
                    best - prices[ARCS * choice + IF_ENVIOUS],
                    worth(agent, choice) - prices[ARCS * choice + IF_HELD] + staysAway);
            staysAway -= prices[ARCS * choice + IF_ABSENT];
        }
        return best;
    }

    private long worth(int agent, int choice) {
        return graph.slots[choice] == Component.NONE ? 0 : (long) graph.size(agent) << SEAT_BITS;
    }

    /** Moves a price to where both sides would lose alike by its state, and half as far again, which is quicker. */
    private void balance(int at, long hospitalsLoss, long agentsLoss) {
        long even = (Math.min(GREATEST_LOSS, hospitalsLoss) - Math.min(GREATEST_LOSS, agentsLoss)) / 2;
        prices[at] += (even - prices[at]) * 3 / 2;
    }

    /** The larger of the two, and a little more if they are closer than the smoothing. */
    private long max(long one, long other) {
        long overlap = Math.max(0, smoothing - Math.abs(one - other));
        return Math.max(one, other) + ((overlap * overlap) >> (smoothingBits + 2));
    }
}
