package dev.berth.solve.sizes.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Goal;
import dev.berth.solve.Method;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Score;
import dev.berth.solve.sizes.component.SlotSet;
import dev.berth.solve.sizes.component.SlotState;
import dev.berth.solve.sizes.component.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proves what the best matching of a component is under one notion, or that there is none. It prunes once, and then
 * searches the independent components that are left. It works in instalments, and can be given matchings found by
 * other means.
 */
public final class ExactSearch {
    /** Each search by cases keeps a stack, so this bounds the memory. */
    private static final int MOST_COMPONENTS_AT_ONCE = 2;

    private final Component component;
    private final Goal goal;
    private final SearchContext context;
    private final Domains domains;
    private final Pruning pruning;
    private final List<OpenComponentSearch> openComponents = new ArrayList<>();
    private @Nullable ResidualMarket residual;
    private @Nullable Method refuter;

    public ExactSearch(Component component, Goal goal, SearchContext context) {
        this.component = component;
        this.goal = goal;
        this.context = context;
        domains = new Domains(component);
        for (int slot = 0; goal.notion() == Stability.STABLE && slot < component.slotCount(); slot++) {
            domains.mark(slot, SlotState.STRICT);
        }
        pruning = new Pruning(component, goal.notion(), domains, context.counter());
    }

    /**
     * Goes on for about this much work. It does not stop at a component without a matching, so that {@link #partial}
     * gets as far as it can.
     *
     * @param known a matching of the component that has the notion, or {@link Solution#NONE}
     */
    public void advance(long work, Solution known) {
        if (refuter != null || (residual == null && !prune(work))) {
            return;
        }
        long unproved =
                openComponents.stream().filter(open -> open.prover() == null).count();
        for (OpenComponentSearch open : openComponents) {
            if (known.exists() && open.prover() == null) {
                open.offer(open.component().project(known.held()), known.method());
            }
            open.advance(work / Math.max(1, unproved));
            noteRefuter(open);
        }
    }

    /** Tasks that search the unproved components by cases, for at most about this much work. */
    public List<Task> tasks(long work) {
        List<OpenComponentSearch> unproved = openComponents.stream()
                .filter(open -> refuter == null && open.prover() == null)
                .limit(MOST_COMPONENTS_AT_ONCE)
                .toList();
        return unproved.stream()
                .flatMap(open -> open.tasks(work / unproved.size()).stream())
                .toList();
    }

    /** Draws the conclusions from tasks that were collected. */
    public void review() {
        openComponents.forEach(this::noteRefuter);
    }

    /** The states that the first pruning has left, once it has ended. The array must not be changed. */
    public Optional<byte[]> prunedStates() {
        return residual == null ? Optional.empty() : Optional.of(domains.states());
    }

    /** The smallest open component that is proved to have no matching. */
    Optional<Component> refuted() {
        return openComponents.stream()
                .filter(open -> !open.best().exists() && open.prover() != null)
                .map(OpenComponentSearch::component)
                .findFirst();
    }

    private void noteRefuter(OpenComponentSearch open) {
        if (!open.best().exists() && open.prover() != null && refuter == null) {
            refuter = open.prover();
        }
    }

    /** The method that proved that no matching has the notion, if one did. */
    public Optional<Method> refuter() {
        return Optional.ofNullable(refuter);
    }

    /** Whether {@link #best} is proved to meet the goal. */
    public boolean isProved() {
        return residual != null && refuter == null && openComponents.stream().allMatch(open -> open.prover() != null);
    }

    /** Whether no matching beats {@link #best} even in what the goal need not prove. */
    public boolean isUnbeatable() {
        return isProved() && openComponents.stream().allMatch(OpenComponentSearch::provedWholeScore);
    }

    /** The best matching, or {@link Solution#NONE} until every open component has one. */
    public Solution best() {
        if (residual == null) {
            return Solution.NONE;
        }
        Score score = residual.fixedScore();
        Method method = Method.PRUNING;
        for (OpenComponentSearch open : openComponents) {
            Solution solution = open.best();
            if (!solution.exists()) {
                return Solution.NONE;
            }
            score = score.plus(solution.score());
            method = method.orLater(solution.method());
        }
        return new Solution(partial(), score, method);
    }

    /** The held slots that are known so far. The agents of unsolved components are left out. */
    public SlotSet partial() {
        SlotSet held = residual == null ? new SlotSet(component.slotCount()) : residual.fixed();
        for (OpenComponentSearch open : openComponents) {
            Solution solution = open.best();
            if (solution.exists()) {
                open.component().lift(solution.held(), held);
            }
        }
        return held;
    }

    /**
     * The fewest blocking pairs that a matching can have, if the goal is the fairest, and otherwise its largest size.
     */
    public Score bound() {
        if (residual == null) {
            return new Score(0, Long.MAX_VALUE, 0);
        }
        Score bound = residual.fixedScore();
        for (OpenComponentSearch open : openComponents) {
            bound = bound.plus(open.bound());
        }
        return bound;
    }

    private boolean prune(long work) {
        context.activity().turnTo(Method.PRUNING);
        if (!pruning.propagateUnassumed(context.counter().spent() + work)) {
            return false;
        }
        residual = domains.failed() ? null : ResidualMarket.of(component, domains.states(), goal, context.counter());
        if (residual == null) {
            refuter = Method.PRUNING;
            return false;
        }
        for (OpenComponent open : residual.openComponents()) {
            openComponents.add(new OpenComponentSearch(open, goal, context));
        }
        return true;
    }
}
