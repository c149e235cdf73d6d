package dev.berth.service.console.proof;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.allocate.why.Impossibility;
import dev.berth.format.json.OptionsJson;
import dev.berth.market.Instance;
import dev.berth.market.ids.Ids;
import dev.berth.service.query.Results;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.RequestLog;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.InstanceInfo;
import dev.berth.service.store.Instances;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.ServiceDatabase;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Works out why allocations have no stable matching, in the background and one at a time. Nothing is stored: an answer is
 * kept for a quarter of an hour, and worked out again when it is next asked for.
 */
@Singleton
public final class Impossibilities {
    private static final double SECONDS = 20;
    private static final long MILLIS_A_PAGE_WAITS = 500;
    private static final int MOST_KEPT = 100;

    private final ServiceDatabase database;
    private final MemoryBudget memory;
    private final ExecutorService runner = Executors.newSingleThreadExecutor();
    private final AsyncCache<String, Explained> cache = Caffeine.newBuilder()
            .maximumSize(MOST_KEPT)
            .expireAfterWrite(Duration.ofMinutes(15))
            .executor(runner)
            .buildAsync();

    /** The reasons, with the market's kinds of seat, which say how to name one of them. */
    record Explained(Impossibility why, List<String> kinds) {
        static final Explained NOTHING = new Explained(new Impossibility(0, 0, List.of(), null, null, true), List.of());
    }

    Impossibilities(ServiceDatabase database, MemoryBudget memory) {
        this.database = database;
        this.memory = memory;
    }

    /** Empty while the work goes on. */
    Optional<Explained> of(Allocation allocation) {
        CompletableFuture<Explained> answer = cache.get(allocation.requestId(), id -> explainOrLog(allocation));
        return answer.thenApply(Optional::of)
                .completeOnTimeout(Optional.empty(), MILLIS_A_PAGE_WAITS, TimeUnit.MILLISECONDS)
                .join();
    }

    void stop(@Observes ShutdownEvent event) {
        runner.shutdownNow();
    }

    /** The verdict stands without its reasons, so a failure here must not take the page with it. */
    private Explained explainOrLog(Allocation allocation) {
        try {
            return explain(allocation);
        } catch (RuntimeException failure) {
            if (!(failure instanceof Refusal)) {
                RequestLog.failure(
                        allocation.requestId(), "the lack of a stable matching could not be explained", failure);
            }
            return Explained.NOTHING;
        }
    }

    private Explained explain(Allocation allocation) {
        String hash = requireNonNull(allocation.instanceHash());
        InstanceInfo info =
                database.query(sql -> Instances.info(sql, hash)).orElseThrow(() -> Results.purged(allocation));
        Options options = OptionsJson.fromText(requireNonNull(allocation.options()))
                .withSeed(allocation.seed())
                .withTimeLimitSeconds(SECONDS);
        // A repair is tried on a second copy of the market.
        long needed = 2 * info.size().memoryNeeded(options.withCertificate(true));
        if (needed > memory.heap()) {
            return Explained.NOTHING;
        }
        try (MemoryBudget.Reservation unused = memory.reserveForCaller(needed).orElseThrow(Refusal::busy)) {
            byte[] content = database.query(sql -> Instances.contents(sql, List.of(hash)))
                    .get(hash);
            if (content == null) {
                throw Results.purged(allocation);
            }
            Instance instance = PackedInstance.unpack(content);
            Ids kinds = instance.rules().kinds();
            return new Explained(
                    Impossibility.of(instance, options, Monitor.ONE_THREAD),
                    IntStream.range(0, kinds.count()).mapToObj(kinds::id).toList());
        }
    }
}
