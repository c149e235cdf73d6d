package dev.berth.service.intake;

import dev.berth.allocate.Options;
import dev.berth.audit.Hashes;
import dev.berth.format.json.StatedOptions;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.Problem;
import dev.berth.market.Stability;
import dev.berth.market.text.Text;
import dev.berth.service.round.Journal;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Allocations;
import dev.berth.service.store.InstanceInfo;
import dev.berth.service.store.Instances;
import dev.berth.service.store.Lane;
import dev.berth.service.store.OwnWorkers;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.ProfileSets;
import dev.berth.service.store.RerunRequests;
import dev.berth.service.store.State;
import dev.berth.service.store.StoredUploads;
import dev.berth.service.store.VersionCounters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Admits or rejects the requests of one transaction, in order. If another replica admits one of their ids meanwhile, the
 * transaction fails on the key, and its next attempt finds a repeat.
 */
final class Admission {
    private final Journal journal;
    private final Allocations allocations;
    private final Settings settings;
    private final VersionCounters versions;
    private final Map<String, Allocation> known;
    private final List<Allocation> created = new ArrayList<>();
    private final List<PackedInstance> instances = new ArrayList<>();
    private final NewJobs jobs;

    private final List<RerunRequests.NewRerun> reruns = new ArrayList<>();
    private final Set<String> marketsWithReruns = new HashSet<>();

    /** Takes the ids of all requests to come, and the markets of the valid ones. */
    Admission(
            Journal journal,
            Allocations allocations,
            OwnWorkers workers,
            Settings settings,
            Collection<String> ids,
            Collection<String> markets) {
        this.journal = journal;
        this.allocations = allocations;
        this.settings = settings;
        this.jobs = new NewJobs(workers, settings.work().leaseSeconds());
        this.versions = new VersionCounters(journal.sql(), markets);
        this.known = allocations.byIdsLockingRejected(ids);
    }

    /**
     * Queues a request, or ignores a repeat. Otherwise it changes nothing and says why.
     *
     * @param origin its Kafka record, if it came in one
     */
    Optional<Problem> admit(PreparedRequest prepared, @Nullable String origin) {
        Allocation earlier = known.get(prepared.id());
        if (earlier != null && earlier.state() != State.REJECTED) {
            return prepared.contentHash().equals(earlier.contentHash())
                    ? Optional.empty()
                    : Optional.of(idConflict(prepared));
        }
        Options options = prepared.stated().options();
        double longest = settings.limits().timeLimitSeconds();
        if (options.timeLimitSeconds() > longest) {
            if (options.timeLimitSeconds() != Options.DEFAULT.timeLimitSeconds()) {
                return Optional.of(timeLimitTooLong(options, longest));
            }
            options = options.withTimeLimitSeconds(longest);
        }
        String instanceHash = prepared.instanceHash();
        if (instanceHash == null) {
            queueRerun(prepared, options, null, origin);
            return Optional.empty();
        }
        Optional<InstanceInfo> instance = prepared.inline() == null
                ? Instances.info(journal.sql(), instanceHash)
                        .filter(stored -> StoredUploads.isVisible(
                                journal.sql(), stored.hash(), prepared.sender().scope()))
                : Optional.of(prepared.inline().info());
        if (instance.isEmpty()) {
            return Optional.of(unknownReference(instanceHash));
        }
        if (prepared.rerun() != null) {
            queueRerun(prepared, options, instance.get(), origin);
            return Optional.empty();
        }
        if (instance.get().size().hasRules()) {
            Optional<Problem> refusal = prepared.stated().refusalForRules("/options/stability");
            if (refusal.isPresent()) {
                return refusal;
            }
            // The record must name the notion that is solved for, and the default of such a market is this one.
            options = options.stability() == Stability.STABLE ? options : options.withStability(Stability.NON_WASTEFUL);
        }
        queue(prepared, options, instance.get());
        return Optional.empty();
    }

    /** Records a refusal under its id, unless an accepted request has that id. */
    void reject(String id, String market, List<Problem> problems, PreparedRequest.Sender sender) {
        Allocation earlier = known.get(id);
        if (earlier == null || earlier.state() == State.REJECTED) {
            Allocation allocation = open(id, market, sender);
            allocation.recordErrors(problems);
            journal.move(allocation, State.REJECTED, sender.actor(), null);
        }
    }

    Optional<Allocation> allocation(String id) {
        return Optional.ofNullable(known.get(id));
    }

    /** Writes all that was admitted, instances first, as allocations refer to them. */
    void flush() {
        if (!instances.isEmpty()) {
            Instances.saveAll(journal.sql(), instances);
        }
        allocations.flush();
        if (!created.isEmpty()) {
            Allocations.insert(journal.sql(), created);
        }
        versions.returnUnused();
        if (!reruns.isEmpty()) {
            RerunRequests.save(journal.sql(), reruns);
        }
        jobs.flush(journal);
    }

    private void queue(PreparedRequest prepared, Options options, InstanceInfo instance) {
        Allocation allocation = open(prepared.id(), prepared.market(), prepared.sender());
        allocation.accept(terms(prepared), instance, options);
        Lane lane = marketsWithReruns.contains(prepared.market()) ? Lane.BRIEF_TURN : Lane.firstFor(instance);
        receive(prepared, allocation, lane, instance.size().memoryNeeded(options));
    }

    /** Takes the instance that it sent, or null for an amendment. */
    private void queueRerun(
            PreparedRequest prepared, Options options, @Nullable InstanceInfo sent, @Nullable String origin) {
        StatedOptions stated = prepared.stated().withOptions(options).withRerun(prepared.rerun());
        String body = new RerunRequest(stated, prepared.amendment(), prepared.instanceHash()).toText();
        Allocation allocation = open(prepared.id(), prepared.market(), prepared.sender());
        allocation.acceptRerun(terms(prepared), Hashes.ofJson(body), sent);
        reruns.add(new RerunRequests.NewRerun(prepared.id(), body, prepared.instanceHash(), origin));
        marketsWithReruns.add(prepared.market());
        receive(
                prepared,
                allocation,
                Lane.BRIEF_TURN,
                sent == null ? 0 : sent.size().memoryNeeded(options));
    }

    private Allocation.Terms terms(PreparedRequest prepared) {
        return new Allocation.Terms(
                versions.next(prepared.market()),
                prepared.contentHash(),
                prepared.approval() || settings.approval().forced(),
                versions.keepsWaitingLists(prepared.market(), prepared.stated().waitingLists()),
                prepared.requestedBy());
    }

    private void receive(PreparedRequest prepared, Allocation allocation, Lane lane, long memory) {
        journal.note(allocation, "received", prepared.sender().actor());
        if (prepared.inline() != null) {
            instances.add(prepared.inline());
        }
        storeProfiles(prepared);
        jobs.add(allocation, lane, memory, prepared.inline());
    }

    private void storeProfiles(PreparedRequest prepared) {
        if (prepared.amendment() != null) {
            ProfileSets.storeOfAmendment(
                    journal.sql(),
                    prepared.market(),
                    prepared.id(),
                    prepared.amendment().rows().profiles());
        } else if (prepared.profiles() != null) {
            ProfileSets.storeOfRequest(journal.sql(), prepared.market(), prepared.id(), prepared.profiles());
        } else if (prepared.inline() == null) {
            StoredUploads.passOnProfiles(
                    journal.sql(),
                    prepared.market(),
                    prepared.id(),
                    Objects.requireNonNull(prepared.instanceHash()),
                    prepared.sender().scope());
        }
    }

    /** A new allocation, or the rejected one with this id wiped clean: a rejection reserves nothing. */
    private Allocation open(String id, String market, PreparedRequest.Sender sender) {
        Allocation allocation = known.get(id);
        if (allocation == null) {
            allocation = new Allocation(id, market, sender.actor(), sender.traceparent(), Journal.now());
            known.put(id, allocation);
            created.add(allocation);
        } else {
            if (allocation.isRerun()) {
                RerunRequests.delete(journal.sql(), List.of(id));
            }
            allocation.receiveAgain(market, sender.actor(), sender.traceparent(), Journal.now());
        }
        return allocation;
    }

    private static Problem idConflict(PreparedRequest prepared) {
        return new Problem(
                Intake.ID_CONFLICT,
                "The id " + Text.quote(prepared.id())
                        + " belongs to a request with other content. Send a correction under a new id, in the same"
                        + " market.",
                "/id");
    }

    private static Problem timeLimitTooLong(Options options, double longest) {
        return new Problem(
                "time-limit-too-long",
                "The time limit is " + options.timeLimitSeconds() + " seconds. This service allows at most " + longest
                        + ": ask for less, or raise berth.limits.time-limit-seconds.",
                "/options/timeLimitSeconds");
    }

    private static Problem unknownReference(String instanceHash) {
        return new Problem(
                "unknown-instance-ref",
                "No instance has the reference " + Text.quote(instanceHash)
                        + ". Upload it with POST /api/v1/instances first, and use the instanceRef of the answer.",
                "/instanceRef");
    }
}
