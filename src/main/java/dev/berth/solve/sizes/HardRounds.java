package dev.berth.solve.sizes;

import dev.berth.market.Stability;
import dev.berth.solve.Batch;
import dev.berth.solve.Goal;
import dev.berth.solve.Lazy;
import dev.berth.solve.SearchContext;
import dev.berth.solve.Task;
import dev.berth.solve.sizes.component.Component;
import dev.berth.solve.sizes.component.Solution;
import dev.berth.solve.sizes.exact.ExactSearch;
import dev.berth.solve.sizes.exact.OnePairSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The rounds of a component that has turned out to be hard. Most of their work goes to tasks, which any number of
 * threads can share. Tasks of {@link MessagePassing} look for better matchings. Those of the proof settle first whether
 * there is a stable matching and how large, and then whether one blocking pair would do.
 *
 * <p>The stages of the {@link ComponentSearch} go on meanwhile on the searching thread, with less work where tasks can
 * do the same job.
 */
final class HardRounds {
    /** The kind of task that is likelier to help gets this many times a round's work. */
    private static final int MAIN_SHARE = 3;
    /** A stage that tasks stand in for keeps one part in this many of a round's work. */
    private static final int PARTS_BESIDE_TASKS = 8;
    /** With more blocking pairs than this, it is too early to ask whether one would do. */
    private static final int MOST_PAIRS_FOR_ONE_PAIR_SEARCH = 3;

    private final ComponentSearch search;
    private final ExactSearch stable;
    private final Goal goal;
    private final SearchContext context;
    private final Lazy<MessagePassing> messages;
    private final Lazy<Optional<OnePairSearch>> onePair;

    /** Unless the size comes first, the search for a stable matching must have finished its pruning. */
    HardRounds(ComponentSearch search, ExactSearch stable, Goal goal, SearchContext context) {
        this.search = search;
        this.stable = stable;
        this.goal = goal;
        this.context = context;
        Component component = search.component();
        messages = new Lazy<>(() -> goal.tradesBlockingForSize()
                ? MessagePassing.forSize(component, goal, context.counter())
                : MessagePassing.forFairness(component, stable.prunedStates().orElseThrow(), goal, context.counter()));
        onePair = new Lazy<>(() -> OnePairSearch.after(stable, component, context.counter()));
    }

    void run(long work) {
        boolean findsMatchings = search.needsBetterMatching() && messages.get().findsMatchings();
        long halfOfProof = (comesDownToTheProof(findsMatchings) ? MAIN_SHARE * work : work) / 2;
        runProof(halfOfProof);
        if (!hasEnough()) {
            runAll(work, halfOfProof, findsMatchings);
        }
    }

    /** A proof may have only a few short tasks at a time, so this takes as many batches as the work allows. */
    private void runProof(long work) {
        long until = context.counter().spent() + work;
        while (context.counter().spent() < until && !hasEnough()) {
            List<Task> proofs = proofTasks(work);
            if (proofs.isEmpty()) {
                return;
            }
            Batch.run(proofs, () -> {}, this::hasEnough, context);
        }
    }

    private void runAll(long work, long proofWork, boolean findsMatchings) {
        boolean proofFirst = comesDownToTheProof(findsMatchings);
        List<Task> proofs = proofTasks(proofWork);
        List<Task> tasks = new ArrayList<>();
        if (search.needsBetterMatching()) {
            long share = proofFirst && !proofs.isEmpty() ? work / 2 : MAIN_SHARE * work;
            tasks.addAll(messages.get().tasks(share, search.goodEnough()));
        }
        tasks.addAll(proofs);
        long stableWork = proofs.isEmpty() ? work : work / PARTS_BESIDE_TASKS;
        boolean annealsLittle =
                findsMatchings || (!proofs.isEmpty() && stable.refuter().isPresent());
        long localWork = annealsLittle ? work / PARTS_BESIDE_TASKS : 2 * work;
        Batch.run(tasks, () -> search.runStages(stableWork, localWork), this::hasEnough, context);
    }

    /** The best matching that a task has found apart from the search by cases, or {@link Solution#NONE}. */
    Solution best() {
        return messages.ifStarted()
                .map(MessagePassing::best)
                .orElse(Solution.NONE)
                .orBetter(startedOnePair().map(OnePairSearch::found).orElse(Solution.NONE));
    }

    long sizeBound() {
        return messages.ifStarted().map(MessagePassing::sizeBound).orElse(Long.MAX_VALUE);
    }

    boolean needsTwoPairs() {
        return startedOnePair().filter(OnePairSearch::needsTwo).isPresent();
    }

    /** With one blocking pair left, only a stable matching would be better, and the proof finds that too. */
    private boolean comesDownToTheProof(boolean findsMatchings) {
        return !goal.tradesBlockingForSize()
                && (goal.notion() == Stability.STABLE || search.best().score().blocking() <= 1 || !findsMatchings);
    }

    private List<Task> proofTasks(long work) {
        if (stable.refuter().isEmpty()) {
            return search.needsStableSearch() ? stable.tasks(work) : List.of();
        }
        boolean onePairMayDo = goal.minimisesBlocking()
                && goal.notion() == Stability.OCCUPANCY
                && search.fewestPairs() == 1
                && search.best().score().blocking() <= MOST_PAIRS_FOR_ONE_PAIR_SEARCH;
        return onePairMayDo ? onePair.get().map(pair -> pair.tasks(work)).orElse(List.of()) : List.of();
    }

    private Optional<OnePairSearch> startedOnePair() {
        return onePair.ifStarted().flatMap(pair -> pair);
    }

    private boolean hasEnough() {
        search.collect();
        return search.isFinished();
    }
}
