package dev.berth.service.season;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.format.json.StatedOptions;
import dev.berth.format.request.Request;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.Rerun;
import dev.berth.service.round.Change;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Allocation;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Shows whom an amendment would affect if it were applied now. It stores nothing. */
@Singleton
public final class Previews {
    /** Someone is waiting for the answer. */
    private static final double LONGEST_SECONDS = 10;

    private final PublishedVersions versions;
    private final MemoryBudget memory;
    private final Limits limits;

    /**
     * What an amendment would do.
     *
     * @param changes in the order of the agents' ids; none if the result has no matching
     */
    public record Preview(Allocation base, Result result, List<Change> changes) {}

    /** Work on a market's published version. */
    public interface Use<T> {
        T on(Allocation allocation, SolvedVersion version);
    }

    Previews(PublishedVersions versions, MemoryBudget memory, Settings settings) {
        this.versions = versions;
        this.memory = memory;
        this.limits = settings.limits().forInstances();
    }

    /**
     * The search gets ten seconds at most. If that cuts it short, the real run may do better.
     *
     * @throws InvalidInputException if the amendment cannot apply
     * @throws Refusal if the market has nothing published, or no memory comes free
     */
    public Preview of(String market, Amendment amendment, StatedOptions stated) {
        RerunRequest request = new RerunRequest(
                stated.withRerun(Objects.requireNonNullElse(stated.rerun(), Rerun.KEEP)), amendment, null);
        return withPublished(market, (allocation, base) -> {
            Instance next =
                    base.base().amend(amendment, request.rerun(), limits).instance();
            Options options = request.optionsAfter(base.options(), next);
            Result result = Allocator.allocate(
                            next,
                            options.withTimeLimitSeconds(Math.min(options.timeLimitSeconds(), LONGEST_SECONDS)),
                            Monitor.ONE_THREAD)
                    .asRerunOf(base.requestId(), request.rerun());
            Placed placed = result.placed();
            return new Preview(
                    allocation,
                    result,
                    placed == null
                            ? List.of()
                            : Difference.between(base, placed).changes());
        });
    }

    /** Runs a caller's work on the published version, with the memory for one rerun set aside. Refuses as {@link #of} does. */
    public <T> T withPublished(String market, Use<T> use) {
        while (true) {
            PublishedVersions.Published published = Optional.of(market)
                    .filter(Request::isName)
                    .flatMap(versions::find)
                    .orElseThrow(() -> Refusal.nothingPublished(market));
            long needed = Math.min(published.memoryForRerun(), memory.heap());
            try (MemoryBudget.Reservation unused =
                    memory.reserveForCaller(needed).orElseThrow(Refusal::busy)) {
                Optional<SolvedVersion> version = versions.open(published);
                if (version.isPresent()) {
                    return use.on(published.allocation(), version.get());
                }
            }
        }
    }
}
