package dev.berth.solve.sizes.belief;

import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.IntStack;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A component as message passing sees it: a {@link HospitalDiagram} for each hospital, and a row of <b>choices</b> for
 * each undecided agent. A choice is one of the agent's open slots or, last in the row, to have no place. Immutable.
 */
public final class FactorGraph {
    /** A node takes 13 bytes, so these keep a graph to some 40 MB. */
    private static final int MOST_NODES = 3_000_000;

    private static final int MOST_NODES_PER_SLOT = 40;
    private static final int MOST_NODES_OF_HOSPITAL = 100_000;
    private static final long MOST_WORK_PER_SLOT = 4_000;
    /** A hospital with more blocking pairs than this is too rare in a fair matching to be worth its nodes. */
    static final int MOST_BLOCKING = 1;

    final Component component;
    final List<HospitalDiagram> diagrams;
    /** The first choice of each agent, and then the count of choices. */
    final int[] firstChoices;
    /** The slot of each choice, or {@link Component#NONE}. */
    final int[] slots;

    final int[] agentOfSlot;
    final int[] choiceOfSlot;
    private final SlotSet surelyHeld;

    private FactorGraph(Component component, byte[] states, List<HospitalDiagram> diagrams) {
        this.component = component;
        this.diagrams = diagrams;
        agentOfSlot = new int[component.slotCount()];
        choiceOfSlot = new int[component.slotCount()];
        surelyHeld = new SlotSet(component.slotCount());
        IntStack firsts = new IntStack();
        IntStack choices = new IntStack();
        for (int slot = 0; slot < states.length; slot++) {
            surelyHeld.set(slot, SlotState.is(states[slot], HELD));
            if (component.previous(slot) == Component.NONE) {
                addAgent(slot, states, firsts, choices);
            }
        }
        firsts.push(choices.size());
        firstChoices = firsts.toArray();
        slots = choices.toArray();
    }

    /** The graph of all occupancy-stable matchings. Empty if it would be too large. */
    public static Optional<FactorGraph> ofAll(Component component, WorkCounter counter) {
        return of(component, component.states(), 0, counter);
    }

    /**
     * The graph of matchings with few blocking pairs that keep to what pruning has left for stable ones. Those are not
     * all, so it serves to find matchings and proves nothing. Empty if it would be too large.
     */
    public static Optional<FactorGraph> ofNearlyStable(Component component, byte[] pruned, WorkCounter counter) {
        return of(component, pruned, MOST_BLOCKING, counter);
    }

    private static Optional<FactorGraph> of(Component component, byte[] states, int mostBlocking, WorkCounter counter) {
        List<HospitalDiagram> diagrams = new ArrayList<>();
        long nodesLeft = Math.min(MOST_NODES, (long) MOST_NODES_PER_SLOT * component.slotCount());
        long until = counter.spent() + MOST_WORK_PER_SLOT * component.slotCount();
        for (int hospital = 0; hospital < component.hospitalCount(); hospital++) {
            boolean open = false;
            for (int slot = component.start(hospital); slot < component.end(hospital); slot++) {
                open |= DiagramBuilder.isOpen(states[slot]);
                if (component.size(slot) > DiagramBuilder.LARGEST_SIZE) {
                    return Optional.empty();
                }
            }
            if (open) {
                HospitalDiagram diagram = new DiagramBuilder(component, states, hospital, mostBlocking, counter)
                        .build(MOST_NODES_OF_HOSPITAL);
                if (diagram == null || diagram.nodes() > nodesLeft || counter.spent() > until) {
                    return Optional.empty();
                }
                nodesLeft -= diagram.nodes();
                diagrams.add(diagram);
            }
        }
        return Optional.of(new FactorGraph(component, states, diagrams));
    }

    private void addAgent(int first, byte[] states, IntStack firsts, IntStack choices) {
        int start = choices.size();
        int last = first;
        for (int slot = first; slot != Component.NONE; slot = component.next(slot)) {
            last = slot;
            if (DiagramBuilder.isOpen(states[slot])) {
                agentOfSlot[slot] = firsts.size();
                choiceOfSlot[slot] = choices.size();
                choices.push(slot);
            }
        }
        if (choices.size() > start) {
            firsts.push(start);
            if (SlotState.has(states[last], ENVIOUS)) {
                choices.push(Component.NONE);
            }
        }
    }

    int agents() {
        return firstChoices.length - 1;
    }

    int size(int agent) {
        return component.size(slots[firstChoices[agent]]);
    }

    int largestSize() {
        return IntStream.range(0, agents()).map(this::size).max().orElse(1);
    }

    long nodes() {
        return diagrams.stream().mapToLong(HospitalDiagram::nodes).sum();
    }

    int mostNodes() {
        return diagrams.stream().mapToInt(HospitalDiagram::nodes).max().orElse(0);
    }

    int mostLayers() {
        return diagrams.stream().mapToInt(HospitalDiagram::layers).max().orElse(0);
    }

    /** The matching in which each agent has the given choice, unless better agents have left no room for it. */
    SlotSet matching(int[] chosen) {
        SlotSet held = surelyHeld.copy();
        for (int choice : chosen) {
            if (slots[choice] != Component.NONE) {
                held.add(slots[choice]);
            }
        }
        for (int hospital = 0; hospital < component.hospitalCount(); hospital++) {
            int end = component.end(hospital);
            int free = component.capacity(hospital);
            for (int slot = held.next(component.start(hospital), end); slot < end; slot = held.next(slot + 1, end)) {
                boolean fits = component.size(slot) <= free;
                held.set(slot, fits);
                free -= fits ? component.size(slot) : 0;
            }
        }
        return held;
    }
}
