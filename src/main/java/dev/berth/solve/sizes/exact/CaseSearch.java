package dev.berth.solve.sizes.exact;

import static dev.berth.solve.sizes.component.SlotState.ENVIOUS;
import static dev.berth.solve.sizes.component.SlotState.HELD;

import dev.berth.solve.Goal;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.WorkCounter;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.SlotState;
import dev.berth.solve.sizes.component.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * The exact search for stable matchings in an open component that {@link BranchAndBound} finds hard. It keeps a stack
 * of <b>cases</b> which together hold every stable matching that it has not yet seen or beaten. So it can go on where
 * it stopped, and several threads can each take a case.
 *
 * <p>A case is split in two at the slot that {@link Probing} chooses. Once little is undecided in a case, that tends to
 * fall into independent pieces, and branch and bound finishes it.
 */
final class CaseSearch {
    static final int MOST_SLOTS = 30_000;
    /** A search whose stack outgrows this is given up. */
    private static final long MOST_BYTES = 24 << 20;
    /** A case takes three bytes for each slot, and shares them with its twin. */
    private static final int BYTES_PER_SLOT = 2;

    private static final int TASKS = 32;
    private static final int SLOTS_PER_UNDECIDED_AGENT = 25;
    private static final long FINISHING_WORK = 1_000_000;

    /** The matchings with these states in which the slot has this state. The whole component has no such slot. */
    private record Case(byte[] states, int slot, int state, char[] yields, int depth) {}

    private final Component component;
    private final Goal goal;
    private final Consumer<Solution> found;
    private final Deque<Case> cases = new ArrayDeque<>();
    /** The cases that tasks have taken and not answered for. */
    private int lent;

    private boolean givenUp;

    /** @param found is given each matching that a task has found, on the searching thread */
    CaseSearch(Component component, Goal goal, Consumer<Solution> found) {
        this.component = component;
        this.goal = goal;
        this.found = found;
        char[] yields = new char[component.slotCount()];
        Arrays.fill(yields, Probing.UNTRIED);
        cases.push(new Case(new UndoableDomains(component).states(), Component.NONE, 0, yields, 0));
    }

    /** Whether no stable matching is better than those that it was told of or has found. */
    boolean isComplete() {
        return cases.isEmpty() && lent == 0 && !givenUp;
    }

    /** Tasks for at most about this much work, and for less while there are few cases. */
    List<Task> tasks(long work, Solution known) {
        if ((long) BYTES_PER_SLOT * component.slotCount() * cases.size() > MOST_BYTES) {
            givenUp = true;
            cases.clear();
        }
        List<Task> tasks = new ArrayList<>();
        while (tasks.size() < TASKS && !cases.isEmpty()) {
            tasks.add(new Descent(cases.pop(), work / TASKS, known));
            lent++;
        }
        return tasks;
    }

    /** Searches one case depth first, and hands back the cases that it had no work left for. */
    private final class Descent implements Task {
        private final Deque<Case> own = new ArrayDeque<>();
        private final long work;
        private Solution best;
        private boolean ended;

        Descent(Case first, long work, Solution known) {
            own.push(first);
            this.work = work;
            best = known;
        }

        @Override
        public void run(SearchContext context) {
            WorkCounter counter = context.counter();
            UndoableDomains domains = new UndoableDomains(component);
            StrictPruning pruning = new StrictPruning(component, domains, counter);
            Probing probing = new Probing(component, domains, pruning, counter);
            long mostCases = 1 + MOST_BYTES / TASKS / BYTES_PER_SLOT / component.slotCount();
            do {
                Case next = own.pop();
                domains.restore(next.states);
                if (next.slot == Component.NONE) {
                    domains.wakeAll();
                } else {
                    domains.narrow(next.slot, next.state, true);
                }
                if (pruning.propagate()) {
                    split(next, domains, probing, counter);
                }
            } while (!own.isEmpty() && own.size() <= mostCases && counter.spent() < work && !hasEnough());
            ended = true;
        }

        private boolean hasEnough() {
            return goal.acceptsAny() && best.exists();
        }

        private void split(Case whole, UndoableDomains domains, Probing probing, WorkCounter counter) {
            boolean isSmall = probing.undecided() <= component.slotCount() / SLOTS_PER_UNDECIDED_AGENT;
            if (isSmall && finish(domains.states(), counter)) {
                return;
            }
            char[] yields = whole.yields.clone();
            int slot = probing.choose(yields, whole.depth);
            if (domains.failed() || (slot == Component.NONE && finish(domains.states(), counter))) {
                return;
            }
            if (slot == Component.NONE) {
                throw new IllegalStateException("A case has no undecided agent, and is not decided.");
            }
            byte[] states = domains.states().clone();
            own.push(new Case(states, slot, ENVIOUS, yields, whole.depth + 1));
            own.push(new Case(states, slot, HELD, yields, whole.depth + 1));
        }

        private boolean finish(byte[] states, WorkCounter counter) {
            byte[] strict = new byte[states.length];
            for (int slot = 0; slot < states.length; slot++) {
                strict[slot] = (byte) (states[slot] | SlotState.STRICT);
            }
            ResidualMarket residual = ResidualMarket.of(component, strict, goal, counter);
            return residual == null
                    || new BranchAndBound(goal, false, counter, FINISHING_WORK)
                            .search(component, residual, best, better -> best = better);
        }

        @Override
        public void collect() {
            found.accept(best);
            if (ended) {
                own.descendingIterator().forEachRemaining(cases::push);
                lent--;
            }
        }
    }
}
