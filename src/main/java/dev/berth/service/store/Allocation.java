package dev.berth.service.store;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request and what became of it. Only {@code service.round} changes it, and audits each change. */
@Entity
@Table(schema = "berth_private")
public class Allocation {
    @Id
    public String requestId;

    public String market;
    /** Null for a rejected request, which reserves none. */
    public @Nullable Integer version;

    @Enumerated(EnumType.STRING)
    public State state;

    /** Tells a repeat of the request from another request with its id. */
    public @Nullable String contentHash;

    public @Nullable String instanceHash;
    /** A JSON array. */
    public @Nullable String readerWarnings;
    /** Canonical JSON. */
    public @Nullable String options;

    public boolean needsApproval;
    /** Who sent the request: the token's subject, or else the name that the request claims. */
    public String requester;

    public boolean requesterClaimed;
    /** The request's own field of that name. */
    public @Nullable String requestedBy;

    public @Nullable String traceparent;

    public @Nullable String status;
    public @Nullable String stability;
    public @Nullable Boolean optimal;
    public @Nullable Long size;
    public @Nullable Long blockingPairs;
    public @Nullable String method;
    public @Nullable String seed;
    /** The key of its placements and loads; null without a matching. */
    public @Nullable Long resultId;

    public @Nullable String resultHash;
    /** A JSON object: the result's fields that name no agent. */
    public @Nullable String resultFigures;
    /** A JSON object: the result's warnings and blocking pairs. */
    public @Nullable String resultNames;
    /** A JSON array of problems, if it was rejected or failed. */
    public @Nullable String errors;

    public @Nullable String decidedBy;
    public @Nullable String reason;
    public boolean purged;
    public Instant receivedAt;
    /** When it left the queue. A later decision does not move this. */
    public @Nullable Instant finishedAt;

    public boolean isOlderThan(Allocation other) {
        return Objects.requireNonNull(version) < Objects.requireNonNull(other.version);
    }
}
