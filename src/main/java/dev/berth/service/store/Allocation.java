package dev.berth.service.store;

import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.audit.Actor;
import dev.berth.format.json.OptionsJson;
import dev.berth.market.Problem;
import dev.berth.market.amend.Rerun;
import dev.berth.market.ids.Ids;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request and what became of it. Each change is a method that checks the state it starts from. Callers change an
 * allocation within a {@code Journal}, which audits and announces the change in the same transaction.
 */
@Entity
@Table(schema = "berth_private")
public class Allocation {
    /** What is fixed when a request is accepted. */
    public record Terms(
            int version,
            String contentHash,
            boolean needsApproval,
            boolean waitingLists,
            @Nullable String requestedBy) {}

    @Id
    private String requestId;

    private String market;
    /** Null for a request that was rejected on arrival. A rerun that is rejected in its turn has had one. */
    private @Nullable Integer version;

    @Enumerated(EnumType.STRING)
    private State state;

    /** Tells a repeat of the request from another request with its id. */
    private @Nullable String contentHash;

    private @Nullable String instanceHash;
    /** A JSON array. */
    private @Nullable String readerWarnings;
    /** Canonical JSON. */
    private @Nullable String options;

    /** The hash of a rerun's {@code RerunRequest}; null for any other request. */
    private @Nullable String requestHash;

    /** The id and the version of the allocation that was published when a rerun's turn came. */
    private @Nullable String basedOn;

    @SuppressWarnings("UnusedVariable") // The views read it, to tell which changes this version sees.
    private @Nullable Integer baseVersion;

    private boolean waitingLists;
    private boolean needsApproval;
    /** Who sent the request: the token's subject, or else the name that the request claims. */
    private String requester;

    /** The other names that the sender's token had, one on each line. */
    private @Nullable String requesterAliases;

    private boolean requesterClaimed;
    /** The request's own field of that name. */
    private @Nullable String requestedBy;

    private @Nullable String traceparent;

    private @Nullable String status;
    private @Nullable String stability;
    private @Nullable Boolean optimal;
    private @Nullable Long size;
    private @Nullable Long blockingPairs;
    private @Nullable String method;
    private @Nullable String seed;
    /** The key of its placements and loads; null without a matching. */
    private @Nullable Long resultId;

    /** If its result is stored as changes, the result that they apply to. */
    private @Nullable Long fullResultId;

    private @Nullable String resultHash;
    /** A JSON object: the result's fields that name no agent. */
    private @Nullable String resultFigures;
    /** A JSON object: the result's warnings and blocking pairs. */
    private @Nullable String resultNames;
    /** A JSON array of problems, if it was rejected or failed. */
    private @Nullable String errors;

    private @Nullable String decidedBy;
    private @Nullable String reason;
    private boolean purged;
    private Instant receivedAt;
    /** When it left the queue. A later decision does not move this. */
    private @Nullable Instant finishedAt;

    /** For Hibernate. */
    protected Allocation() {}

    /** A request that has just arrived. It counts as rejected until {@link #accept} is called. */
    public Allocation(String requestId, String market, Actor sender, @Nullable String traceparent, Instant now) {
        this.requestId = requestId;
        this.state = State.REJECTED;
        receiveAgain(market, sender, traceparent, now);
    }

    /** Starts anew for another request with this id. A rejected request reserves nothing, so nothing of it is kept. */
    public final void receiveAgain(String newMarket, Actor sender, @Nullable String newTraceparent, Instant now) {
        require(state == State.REJECTED, "be received again");
        market = newMarket;
        requester = sender.name();
        requesterAliases = sender.aliases().isEmpty() ? null : String.join("\n", sender.aliases());
        requesterClaimed = sender.claimed();
        traceparent = newTraceparent;
        receivedAt = now;
        finishedAt = null;
        errors = null;
        version = null;
        contentHash = null;
        requestHash = null;
        readerWarnings = null;
        basedOn = null;
        baseVersion = null;
        needsApproval = false;
        waitingLists = false;
        requestedBy = null;
        purged = false;
    }

    /** Queues a request that has just arrived. */
    public void accept(Terms terms, InstanceInfo instance, Options asked) {
        accept(terms);
        readerWarnings = instance.readerWarnings();
        recordInstance(instance.hash(), asked, null);
    }

    /**
     * Queues a rerun that has just arrived. It gets its instance and its options when its turn comes.
     *
     * @param sent the instance that it sent; null for an amendment
     */
    public void acceptRerun(Terms terms, String hashOfRequest, @Nullable InstanceInfo sent) {
        accept(terms);
        requestHash = hashOfRequest;
        readerWarnings = sent == null ? null : sent.readerWarnings();
    }

    /** Records the version that a rerun found published when its turn came. */
    public void recordBase(String baseId, int versionOfBase) {
        require(state.isUnfinished() && isRerun(), "get a base");
        basedOn = baseId;
        baseVersion = versionOfBase;
    }

    /** Records what is solved, and under which options. */
    public final void recordInstance(String hash, Options used, @Nullable Rerun rerun) {
        require(state.isUnfinished() && instanceHash == null, "get an instance");
        instanceHash = hash;
        options = OptionsJson.toText(used, rerun, waitingLists);
        seed = used.seedOrDefault();
    }

    /** Records that the result is stored as changes to a full one. */
    public void recordFullResult(long id) {
        require(state.isUnfinished() && basedOn != null, "be stored as changes");
        fullResultId = id;
    }

    private void accept(Terms terms) {
        require(state == State.REJECTED && finishedAt == null, "be accepted");
        state = State.QUEUED;
        version = terms.version();
        contentHash = terms.contentHash();
        waitingLists = terms.waitingLists();
        needsApproval = terms.needsApproval();
        requestedBy = terms.requestedBy();
    }

    /** Records why the request is about to be rejected, or to fail. */
    public void recordErrors(List<Problem> problems) {
        require(finishedAt == null, "get errors");
        errors = StoredJson.ofProblems(problems);
    }

    /** Records what a worker found. The placements, if there are any, are stored under {@code id}. */
    public void recordResult(long id, SealedResult sealed) {
        require(state.isUnfinished(), "get a result");
        Result result = sealed.result();
        status = result.status().word();
        method = result.method();
        resultFigures = sealed.figures();
        resultNames = sealed.names();
        resultHash = sealed.hash();
        Placed placed = result.placed();
        if (placed != null) {
            resultId = id;
            stability = placed.stability().word();
            optimal = result.optimal();
            size = placed.size();
            blockingPairs = placed.blockingPairs();
        }
    }

    /** Records who is about to approve, decline or cancel it, and why. */
    public void recordDecision(Actor decider, @Nullable String why) {
        require(state.isUnfinished() || state == State.HELD, "be decided");
        decidedBy = decider.name();
        reason = why;
    }

    /** Enters a state past solving. Only {@code Journal} calls this, so that no change goes unannounced. */
    public void moveTo(State next, Instant now) {
        require(state.mayBecome(next), "become " + next.word());
        state = next;
        if (finishedAt == null) {
            finishedAt = now;
        }
    }

    /** Drops all that may name an applicant or lead to one. The state, the totals and the hash of the result stay. */
    public void erase() {
        require(!state.isUnfinished() && state != State.HELD, "be erased");
        resultId = null;
        fullResultId = null;
        resultFigures = null;
        resultNames = null;
        instanceHash = null;
        readerWarnings = null;
        errors = null;
        reason = null;
        purged = true;
    }

    public boolean isOlderThan(Allocation other) {
        return Objects.requireNonNull(version) < Objects.requireNonNull(other.version);
    }

    /** Whether any name of this person is one of the sender's. People type {@code requestedBy}, so case is ignored. */
    public boolean wasSentBy(Actor person) {
        List<String> sender = Stream.of(requester, requesterAliases, requestedBy)
                .filter(Objects::nonNull)
                .flatMap(String::lines)
                .map(name -> Ids.normalise(name.strip()))
                .toList();
        return Stream.concat(Stream.of(person.name()), person.aliases().stream())
                .map(Ids::normalise)
                .anyMatch(name -> sender.stream().anyMatch(name::equalsIgnoreCase));
    }

    public String requestId() {
        return requestId;
    }

    public String market() {
        return market;
    }

    public @Nullable Integer version() {
        return version;
    }

    public State state() {
        return state;
    }

    public @Nullable String contentHash() {
        return contentHash;
    }

    public @Nullable String instanceHash() {
        return instanceHash;
    }

    public @Nullable String readerWarnings() {
        return readerWarnings;
    }

    public @Nullable String options() {
        return options;
    }

    /** Whether it builds on the version that is published when its turn comes. */
    public boolean isRerun() {
        return requestHash != null;
    }

    public @Nullable String requestHash() {
        return requestHash;
    }

    public @Nullable String basedOn() {
        return basedOn;
    }

    public @Nullable Long fullResultId() {
        return fullResultId;
    }

    public boolean keepsWaitingLists() {
        return waitingLists;
    }

    public boolean needsApproval() {
        return needsApproval;
    }

    public String requester() {
        return requester;
    }

    @Nullable
    String requesterAliases() {
        return requesterAliases;
    }

    public boolean requesterClaimed() {
        return requesterClaimed;
    }

    public @Nullable String requestedBy() {
        return requestedBy;
    }

    public @Nullable String traceparent() {
        return traceparent;
    }

    public @Nullable String status() {
        return status;
    }

    public @Nullable String stability() {
        return stability;
    }

    public @Nullable Boolean optimal() {
        return optimal;
    }

    public @Nullable Long size() {
        return size;
    }

    public @Nullable Long blockingPairs() {
        return blockingPairs;
    }

    public @Nullable String method() {
        return method;
    }

    public @Nullable String seed() {
        return seed;
    }

    public @Nullable Long resultId() {
        return resultId;
    }

    public @Nullable String resultHash() {
        return resultHash;
    }

    public @Nullable String resultFigures() {
        return resultFigures;
    }

    public @Nullable String resultNames() {
        return resultNames;
    }

    public @Nullable String errors() {
        return errors;
    }

    public @Nullable String decidedBy() {
        return decidedBy;
    }

    public @Nullable String reason() {
        return reason;
    }

    public boolean purged() {
        return purged;
    }

    public Instant receivedAt() {
        return receivedAt;
    }

    public @Nullable Instant finishedAt() {
        return finishedAt;
    }

    private void require(boolean allowed, String change) {
        if (!allowed) {
            throw new IllegalStateException(requestId + " is " + state.word() + ", so it cannot " + change + ".");
        }
    }
}
