package dev.berth.solve.sizes.belief;

import static dev.berth.solve.sizes.belief.HospitalDiagram.ARCS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_ABSENT;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_ENVIOUS;
import static dev.berth.solve.sizes.belief.HospitalDiagram.IF_HELD;

import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Belief propagation over a {@link FactorGraph}, with reinforcement.
 *
 * <p>Give every occupancy-stable matching a weight, which is the lower the more blocking pairs or unplaced seats it
 * has. An agent's <b>belief</b> in a choice estimates the share of all weight in which it has that choice. Agents and
 * hospitals work that out by messages about the three states of each slot. Each says how much weight the sender would
 * give to the state, if it knew nothing from the receiver. A hospital sums over the paths of its diagram for that.
 *
 * <p>Beliefs are not yet a matching. <b>Reinforcement</b> makes each agent favour what it already believes, by more and
 * more, until all are certain. It uses only arithmetic that gives the same bits on every machine.
 */
final class Beliefs {
    /** The share of a hospital's old message in its new one, which keeps messages from swinging. */
    private static final double DAMPING = 0.1;

    private static final long BITS_OF_ONE = Double.doubleToLongBits(1);

    /**
     * @param blockingPair what each blocking pair multiplies a matching's weight by
     * @param unplacedSeat the same for each seat that an agent needs and does not get
     * @param leastMessage no message falls below this, so that a contradiction can still be mended
     * @param leastBelief reinforcement treats a choice as at least this likely, beside the agent's likeliest
     */
    record Weights(double blockingPair, double unplacedSeat, double leastMessage, double leastBelief) {}

    private final FactorGraph graph;
    private final Weights weights;
    private final double[] weightOfBlocking = new double[FactorGraph.MOST_BLOCKING + 1];

    // For each choice: the hospital's message, relative to the state absent.
    private final double[] ifHeld;
    private final double[] ifEnvious;
    // For each choice: its own weight, without reinforcement and with it.
    private final double[] priors;
    private final double[] fields;

    // For the hospital in hand: the weight of the paths to and from each node, and the agents' messages.
    private final double[] forward;
    private final double[] backward;
    private final double[] incoming;

    private final int[] likeliest;

    /** @param noise each choice gets a random weight of up to this much above 1, so that runs differ */
    Beliefs(FactorGraph graph, Weights weights, double noise, SplittableRandom random) {
        this.graph = graph;
        this.weights = weights;
        Arrays.setAll(weightOfBlocking, pairs -> power(weights.blockingPair, pairs));
        ifHeld = new double[graph.slots.length];
        ifEnvious = new double[graph.slots.length];
        Arrays.fill(ifHeld, 1);
        Arrays.fill(ifEnvious, 1);
        priors = new double[graph.slots.length];
        for (int agent = 0; agent < graph.agents(); agent++) {
            for (int choice = graph.firstChoices[agent]; choice < graph.firstChoices[agent + 1]; choice++) {
                int unplaced = graph.slots[choice] == Component.NONE ? graph.size(agent) : 0;
                priors[choice] = (1 + noise * random.nextDouble()) * StrictMath.pow(weights.unplacedSeat, unplaced);
            }
        }
        fields = priors.clone();
        forward = new double[graph.mostNodes()];
        backward = new double[graph.mostNodes()];
        incoming = new double[ARCS * graph.mostLayers()];
        likeliest = new int[graph.agents()];
    }

    /** Multiplies the weight of each agent's choice in this matching. It must be called before the first sweep. */
    void favour(SlotSet held, double factor) {
        for (int agent = 0; agent < graph.agents(); agent++) {
            for (int choice = graph.firstChoices[agent]; choice < graph.firstChoices[agent + 1]; choice++) {
                if (graph.slots[choice] == Component.NONE || held.has(graph.slots[choice])) {
                    priors[choice] *= factor;
                    fields[choice] = priors[choice];
                    break;
                }
            }
        }
    }

    /** The work of one {@link #sweep} and one {@link #reinforce}. */
    static long workOfSweep(FactorGraph graph) {
        return 1 + graph.nodes() / 3 + 6L * graph.slots.length;
    }

    /** Lets each hospital in turn hear from its agents and answer them. */
    void sweep(WorkCounter counter) {
        for (HospitalDiagram diagram : graph.diagrams) {
            for (int layer = 0; layer < diagram.layers(); layer++) {
                askAgent(diagram.slots()[layer], ARCS * layer);
            }
            sumBackward(diagram);
            sumForward(diagram);
            counter.spend(diagram.nodes() / 3 + 6L * diagram.layers());
        }
    }

    /**
     * Weights each choice by its belief to the given power. Returns the <b>doubt</b>: how many agents are expected not
     * to have their likeliest choice.
     */
    double reinforce(double strength) {
        double doubt = 0;
        for (int agent = 0; agent < likeliest.length; agent++) {
            int first = graph.firstChoices[agent];
            int end = graph.firstChoices[agent + 1];
            int best = first;
            double comes = 1;
            double total = 0;
            for (int choice = first; choice < end; choice++) {
                fields[choice] *= comes * ifHeld[choice];
                comes *= ifEnvious[choice];
                total += fields[choice];
                best = fields[choice] > fields[best] ? choice : best;
            }
            likeliest[agent] = best;
            doubt += Double.isFinite(total) ? 1 - fields[best] / total : 0;
            double scale = 1 / fields[best];
            for (int choice = first; choice < end; choice++) {
                double belief = fields[choice] * scale;
                fields[choice] =
                        priors[choice] * power(belief > weights.leastBelief ? belief : weights.leastBelief, strength);
            }
        }
        return doubt;
    }

    /** Gives each agent its likeliest choice, as far as capacities allow. */
    SlotSet matching() {
        return graph.matching(likeliest);
    }

    private void askAgent(int slot, int at) {
        int agent = graph.agentOfSlot[slot];
        int choice = graph.choiceOfSlot[slot];
        double absent = 0;
        double comes = 1;
        for (int better = graph.firstChoices[agent]; better < choice; better++) {
            absent += comes * fields[better] * ifHeld[better];
            comes *= ifEnvious[better];
        }
        double goesOn = 0;
        for (int worse = graph.firstChoices[agent + 1] - 1; worse > choice; worse--) {
            goesOn = fields[worse] * ifHeld[worse] + ifEnvious[worse] * goesOn;
        }
        double scale = 1 / (absent + comes * (fields[choice] + goesOn));
        incoming[at + IF_HELD] = comes * fields[choice] * scale + weights.leastMessage;
        incoming[at + IF_ENVIOUS] = comes * goesOn * scale + weights.leastMessage;
        incoming[at + IF_ABSENT] = absent * scale + weights.leastMessage;
    }

    private void sumBackward(HospitalDiagram diagram) {
        int[] starts = diagram.layerStarts();
        int[] arcs = diagram.arcs();
        byte[] blocking = diagram.blocking();
        for (int node = starts[diagram.layers()]; node < diagram.nodes(); node++) {
            backward[node] = weightOfBlocking[blocking[node]];
        }
        for (int layer = diagram.layers() - 1; layer >= 0; layer--) {
            double held = incoming[ARCS * layer + IF_HELD];
            double envious = incoming[ARCS * layer + IF_ENVIOUS];
            double absent = incoming[ARCS * layer + IF_ABSENT];
            for (int node = starts[layer], end = starts[layer + 1]; node < end; node++) {
                backward[node] = weightOfBlocking[blocking[node]]
                        * (held * backward[arcs[ARCS * node + IF_HELD]]
                                + envious * backward[arcs[ARCS * node + IF_ENVIOUS]]
                                + absent * backward[arcs[ARCS * node + IF_ABSENT]]);
            }
        }
    }

    private void sumForward(HospitalDiagram diagram) {
        int[] starts = diagram.layerStarts();
        int[] arcs = diagram.arcs();
        byte[] blocking = diagram.blocking();
        Arrays.fill(forward, 0, diagram.nodes(), 0);
        Arrays.fill(forward, starts[0], starts[1], 1);
        for (int layer = 0; layer < diagram.layers(); layer++) {
            double held = incoming[ARCS * layer + IF_HELD];
            double envious = incoming[ARCS * layer + IF_ENVIOUS];
            double absent = incoming[ARCS * layer + IF_ABSENT];
            double sumHeld = 0;
            double sumEnvious = 0;
            double sumAbsent = 0;
            for (int node = starts[layer], end = starts[layer + 1]; node < end; node++) {
                double weight = forward[node] * weightOfBlocking[blocking[node]];
                int toHeld = arcs[ARCS * node + IF_HELD];
                int toEnvious = arcs[ARCS * node + IF_ENVIOUS];
                int toAbsent = arcs[ARCS * node + IF_ABSENT];
                sumHeld += weight * backward[toHeld];
                sumEnvious += weight * backward[toEnvious];
                sumAbsent += weight * backward[toAbsent];
                forward[toHeld] += weight * held;
                forward[toEnvious] += weight * envious;
                forward[toAbsent] += weight * absent;
            }
            tellAgent(diagram.slots()[layer], sumHeld, sumEnvious, sumAbsent);
        }
    }

    private void tellAgent(int slot, double held, double envious, double absentIfPossible) {
        int choice = graph.choiceOfSlot[slot];
        double absent = absentIfPossible > 0 ? absentIfPossible : held + envious;
        double total = held + envious + absent;
        if (!Double.isFinite(total) || total < Double.MIN_NORMAL) {
            // The sums have left the range of doubles, so the old message stands.
            return;
        }
        double ofOld = DAMPING / (ifHeld[choice] + ifEnvious[choice] + 1);
        double ofNew = (1 - DAMPING) / total;
        double scale = 1 / (ofOld + ofNew * absent + weights.leastMessage);
        ifHeld[choice] = (ofOld * ifHeld[choice] + ofNew * held + weights.leastMessage) * scale;
        ifEnvious[choice] = (ofOld * ifEnvious[choice] + ofNew * envious + weights.leastMessage) * scale;
    }

    /** A power to within a few per cent, since the bits of a double grow almost as its logarithm does. */
    private static double power(double base, double exponent) {
        return Double.longBitsToDouble(BITS_OF_ONE + (long) (exponent * (Double.doubleToLongBits(base) - BITS_OF_ONE)));
    }
}
