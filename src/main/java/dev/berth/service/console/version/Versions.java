package dev.berth.service.console.version;

import dev.berth.market.Instance;
import dev.berth.market.Placement;
import dev.berth.market.amend.BaseVersion;
import dev.berth.service.console.view.Heading;
import dev.berth.service.query.Explanations;
import dev.berth.service.query.ProfileLookup;
import dev.berth.service.query.Results;
import dev.berth.service.round.Change;
import dev.berth.service.round.Refusal;
import dev.berth.service.season.PublishedVersions;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.StoredProfiles;
import dev.berth.service.store.StoredResult;
import dev.berth.verify.Explainer;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Opens versions. Each method throws a {@link Refusal} for one that has no matching. */
@Singleton
public final class Versions {
    private static final int LARGE = 10_000;
    private static final int MOST_ASKED = 16;

    private final Results results;
    private final Explanations explanations;
    private final ProfileLookup profiles;
    private final PublishedVersions published;
    private final FiledChanges filed;
    /** One at a time, and nothing waits in line: a version that is not opened ahead is opened when it is needed. */
    private final ExecutorService ahead = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), new ThreadPoolExecutor.DiscardPolicy());

    /** Unpacks what a page has asked for. With every thread busy, the page does not wait. */
    private final ExecutorService asked =
            new ThreadPoolExecutor(0, MOST_ASKED, 1, TimeUnit.MINUTES, new SynchronousQueue<>());

    Versions(
            Results results,
            Explanations explanations,
            ProfileLookup profiles,
            PublishedVersions published,
            FiledChanges filed) {
        this.filed = filed;
        this.published = published;
        this.results = results;
        this.explanations = explanations;
        this.profiles = profiles;
    }

    public OpenVersion open(Heading heading) {
        Allocation allocation = heading.allocation();
        SeatTable seats = seats(heading);
        BaseVersion known = published.inMemory(allocation).orElse(null);
        if (known != null) {
            return new OpenVersion(
                    heading,
                    known.instance(),
                    known.matching(),
                    () -> explanations.explainer(allocation),
                    profiles(heading),
                    seats);
        }
        Explainer explainer = explanations.explainer(allocation);
        return new OpenVersion(
                heading, explainer.instance(), explainer.matching(), () -> explainer, profiles(heading), seats);
    }

    public Instance instance(Allocation allocation) {
        return published
                .inMemory(allocation)
                .map(BaseVersion::instance)
                .orElseGet(() -> explanations.explainer(allocation).instance());
    }

    /** Unpacks a large market while its reader is still on a page that does not need it. */
    public void openAhead(Allocation allocation) {
        if (allocation.resultId() != null) {
            ahead.execute(() -> {
                try {
                    explanations.explainer(allocation).waitingLists();
                } catch (RuntimeException ignored) {
                    // The page that needs the version meets the same failure, and reports it.
                }
            });
        }
    }

    /** Starts to unpack a version, and says whether a page could have it within this time. */
    boolean opensWithin(Allocation allocation, Duration patience) {
        if (!isLarge(allocation) || published.inMemory(allocation).isPresent()) {
            return true;
        }
        try {
            // The page that needs the version meets the same failure, and reports it.
            return CompletableFuture.runAsync(() -> explanations.explainer(allocation), asked)
                    .handle((done, failure) -> true)
                    .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (RejectedExecutionException busy) {
            return false;
        }
    }

    /** Whether it has so many applicants that unpacking or solving it can take a second. */
    public static boolean isLarge(Allocation allocation) {
        return StoredResult.of(allocation)
                .map(result -> result.figures().summary())
                .filter(shares -> shares.applicants() >= LARGE)
                .isPresent();
    }

    /** Gives the changes from one version to another. From its base to an amendment, only what was filed for it is read. */
    public void changes(Allocation earlier, Allocation later, Consumer<Change> changes) {
        Results.checkHasMatching(earlier);
        Results.checkHasMatching(later);
        if (!filed.between(earlier, later, changes)) {
            Change.between(placements(earlier), placements(later), changes);
        }
    }

    /** In the order of their ids, from memory if the replica has the version there. */
    public Iterable<Placement> placements(Allocation allocation) {
        Optional<BaseVersion> known = published.inMemory(allocation);
        return known.isPresent() ? Placement.of(known.get().matching()) : results.placements(allocation);
    }

    public StoredProfiles profiles(Heading heading) {
        return profiles.of(heading.allocation());
    }

    public SeatTable seats(Heading heading) {
        return new SeatTable(
                results.loads(heading.allocation()), results.limitLoads(heading.allocation()), heading.words());
    }

    void stop(@Observes ShutdownEvent event) {
        ahead.shutdownNow();
        asked.shutdownNow();
    }
}
