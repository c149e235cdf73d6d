package dev.berth.service.season;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.berth.allocate.InstanceSize;
import dev.berth.allocate.Placed;
import dev.berth.format.json.OptionsJson;
import dev.berth.market.Instance;
import dev.berth.market.amend.BaseVersion;
import dev.berth.market.amend.RerunInstance;
import dev.berth.market.rules.Holdings;
import dev.berth.service.runtime.Loop;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.InstanceText;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Job;
import dev.berth.service.store.LimitLoads;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.Placements;
import dev.berth.service.store.ResultChanges;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.Sql;
import dev.berth.service.store.StatedHoldings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/**
 * Gives the published version of a market in memory. Unpacking a large one takes longer than amending it, so a replica
 * keeps the last few that it has solved or unpacked. They are held softly, so the collector takes them back before a
 * solve runs short. They are let go when their market is purged, and after an hour without use.
 */
@Singleton
public final class PublishedVersions {
    private static final int MOST_KEPT = 4;
    private static final Duration KEEP = Duration.ofHours(1);

    private final ServiceDatabase database;
    private final Allocations allocations;
    private final MemoryBudget memory;

    /** By market. A version counts only while its result's id is that of the published one. */
    private final Cache<String, SolvedVersion> kept = Caffeine.newBuilder()
            .maximumSize(MOST_KEPT)
            .expireAfterAccess(KEEP)
            .softValues()
            .build();

    private final Loop sweeper = new Loop("published-versions", Duration.ofSeconds(10), this::dropPurgedAndExpired);

    /** A published version that has not been unpacked yet. */
    public record Published(Allocation allocation, InstanceSize size) {
        public long memoryForRerun() {
            return SolvedVersion.memoryForRerun(size);
        }
    }

    PublishedVersions(ServiceDatabase database, Allocations allocations, MemoryBudget memory) {
        this.database = database;
        this.allocations = allocations;
        this.memory = memory;
    }

    public Optional<Published> find(String market) {
        return database.transaction(sql -> allocations
                .published(market)
                .flatMap(allocation -> Instances.info(sql, Objects.requireNonNull(allocation.instanceHash()))
                        .map(info -> new Published(allocation, info.size()))));
    }

    /** The caller sets the memory aside. Empty if the version was replaced or purged while it was being read. */
    public Optional<SolvedVersion> open(Published published) {
        Allocation allocation = published.allocation();
        SolvedVersion known = kept.getIfPresent(allocation.market());
        if (known != null && Objects.equals(allocation.resultId(), known.resultId())) {
            return Optional.of(known);
        }
        Optional<SolvedVersion> read = database.query(sql -> read(sql, published));
        if (read.isEmpty()
                && find(allocation.market())
                        .filter(now -> now.allocation().requestId().equals(allocation.requestId()))
                        .isPresent()) {
            throw new IllegalStateException(
                    "What is stored of " + allocation.requestId() + " is damaged. Run 'berth audit verify'.");
        }
        read.ifPresent(version -> keep(allocation.market(), version));
        return read;
    }

    /** This version, if the replica has it in memory. */
    public Optional<BaseVersion> inMemory(Allocation allocation) {
        return Optional.ofNullable(kept.getIfPresent(allocation.market()))
                .filter(version -> Objects.equals(allocation.resultId(), version.resultId()))
                .map(SolvedVersion::base);
    }

    /**
     * Keeps a version that this replica has just stored, in case the next request amends it. What counts is the heap that
     * holding it takes, which is far less than a search is allowed.
     */
    public void keep(String market, SolvedVersion version) {
        if (version.size().memoryToExplain() <= memory.heap() / MOST_KEPT) {
            kept.put(market, version);
        }
    }

    /** The same for a whole market, with its instance as it is stored. */
    public void keep(Job job, Placed placed, byte[] content) {
        keep(
                job.market(),
                new SolvedVersion(
                        job.requestId(),
                        job.lease(),
                        new BaseVersion(RerunInstance.asSent(placed.instance()), placed.matching()),
                        OptionsJson.fromText(job.options()),
                        InstanceSize.of(placed.instance()),
                        placed.limitLoads(),
                        () -> InstanceText.unpack(job.instanceHash(), content, placed.instance()),
                        job.lease(),
                        0));
    }

    void start(@Observes StartupEvent event) {
        sweeper.start();
    }

    void stop(@Observes ShutdownEvent event) {
        sweeper.stop(Duration.ZERO);
    }

    private boolean dropPurgedAndExpired() {
        kept.asMap().values().removeIf(version -> !database.query(sql -> isStored(sql, version.resultId())));
        kept.cleanUp();
        return false;
    }

    private static boolean isStored(Sql sql, long resultId) {
        return sql.number("select count(*) from berth_private.allocation where result_id = ?", resultId) > 0;
    }

    private static Optional<SolvedVersion> read(Sql sql, Published published) {
        Allocation allocation = published.allocation();
        int version = Objects.requireNonNull(allocation.version());
        long resultId = Objects.requireNonNull(allocation.resultId());
        long fullResultId = Objects.requireNonNullElse(allocation.fullResultId(), resultId);
        Holdings stated = StatedHoldings.of(sql, allocation.market(), version).orElse(null);
        InstanceText text = Instances.text(sql, Objects.requireNonNull(allocation.instanceHash()))
                .orElse(null);
        if (text == null || !text.isIntact() || (stated == null && allocation.isRerun())) {
            return Optional.empty();
        }

        Instance instance = PackedInstance.parse(text);
        StoredMatching matching = new StoredMatching(instance.members(), Placements.all(sql, resultId));
        SolvedVersion solved = new SolvedVersion(
                allocation.requestId(),
                resultId,
                new BaseVersion(
                        stated == null ? RerunInstance.asSent(instance) : new RerunInstance(instance, stated),
                        matching),
                OptionsJson.fromText(Objects.requireNonNull(allocation.options())),
                published.size(),
                LimitLoads.of(sql, resultId),
                () -> text,
                fullResultId,
                ResultChanges.count(sql, fullResultId));
        return matching.isComplete() && isStored(sql, resultId) ? Optional.of(solved) : Optional.empty();
    }
}
