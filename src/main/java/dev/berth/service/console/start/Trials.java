package dev.berth.service.console.start;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.InstanceSize;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.audit.Hashes;
import dev.berth.market.Instance;
import dev.berth.market.amend.Rerun;
import dev.berth.service.console.view.Policy;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.RequestLog;
import dev.berth.service.season.Previews;
import dev.berth.service.store.Allocation;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Tries each policy on a draft, in the background and one at a time. A trial makes no version and no event. One that is
 * lost with its replica is run again when the page is next asked for.
 */
@Singleton
final class Trials {
    static final double SECONDS = 5;

    private final Drafts drafts;
    private final Starts starts;
    private final Previews previews;
    private final MemoryBudget memory;
    private final ExecutorService runner = Executors.newSingleThreadExecutor();
    private final Set<String> underWay = ConcurrentHashMap.newKeySet();

    Trials(Drafts drafts, Starts starts, Previews previews, MemoryBudget memory) {
        this.drafts = drafts;
        this.starts = starts;
        this.previews = previews;
        this.memory = memory;
    }

    /** The trials that are done. The others are set going. */
    Map<Policy, Trial> of(UploadDraft draft, List<Policy> policies) {
        Optional<Allocation> base = starts.base(draft);
        String basis = Hashes.ofText(draft.revision()
                + base.map(kept -> kept.requestId()).orElse("")
                + starts.options(draft, Policy.FAIREST));
        Map<Policy, Trial> done = drafts.trials(draft, basis);
        if (!done.keySet().containsAll(policies) && underWay.add(draft.id())) {
            runner.execute(() -> {
                try {
                    run(draft, basis, base.isPresent(), policies);
                } finally {
                    underWay.remove(draft.id());
                }
            });
        }
        return done;
    }

    void stop(@Observes ShutdownEvent event) {
        runner.shutdownNow();
    }

    private void run(UploadDraft draft, String basis, boolean keepsPlaces, List<Policy> policies) {
        try {
            Instance sent = drafts.read(draft, instance -> instance);
            Instance instance = !keepsPlaces
                    ? sent
                    : previews.withPublished(
                            draft.market(),
                            (allocation, inForce) ->
                                    inForce.base().resend(sent, Rerun.KEEP).instance());
            for (Policy policy : policies) {
                if (drafts.find(draft.market(), draft.id()).isPresent()
                        && !drafts.trials(draft, basis).containsKey(policy)) {
                    Trial trial =
                            attempt(instance, starts.options(draft, policy).withTimeLimitSeconds(SECONDS));
                    if (Thread.currentThread().isInterrupted()) {
                        return;
                    }
                    drafts.saveTrial(draft, basis, policy, trial);
                }
            }
        } catch (RuntimeException failure) {
            if (!(failure instanceof Refusal)) {
                RequestLog.failure(Starts.requestId(draft.id()), "the policies could not be compared", failure);
            }
            policies.forEach(policy -> drafts.saveTrial(draft, basis, policy, Trial.FAILED));
        }
    }

    private Trial attempt(Instance instance, Options options) {
        long needed = InstanceSize.of(instance).memoryNeeded(options);
        if (needed > memory.heap()) {
            return Trial.FAILED;
        }
        try (MemoryBudget.Reservation unused = memory.reserveForCaller(needed).orElseThrow(Refusal::busy)) {
            return Trial.of(instance, Allocator.allocate(instance, options, Monitor.ONE_THREAD));
        }
    }
}
