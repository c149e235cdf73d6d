package dev.berth.service.round;

import static dev.berth.service.store.Sql.column;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.audit.Actor;
import dev.berth.audit.Entry;
import dev.berth.audit.Hashes;
import dev.berth.market.Placement;
import dev.berth.market.Problem;
import dev.berth.service.publish.Event;
import dev.berth.service.publish.Outbox;
import dev.berth.service.publish.Topic;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.Signal;
import dev.berth.service.store.Sql;
import dev.berth.service.store.State;
import dev.berth.service.store.StoredJson;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's changes to allocations. Every change to a state past solving goes through here, so none can commit without its
 * audit entry and its event.
 */
public final class Journal {
    private record Written(Entry entry, String body) {}

    private final Sql sql;
    private final Outbox outbox;
    private final List<Written> written = new ArrayList<>();
    private final List<Runnable> afterCommit = new ArrayList<>();

    Journal(Sql sql) {
        this.sql = sql;
        this.outbox = new Outbox(sql);
    }

    /** The time as PostgreSQL can store it. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }

    public Sql sql() {
        return sql;
    }

    public void emit(Event event) {
        outbox.add(event);
    }

    /** Has something done once the transaction is known to have committed. It must not fail. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    List<Runnable> afterCommit() {
        return afterCommit;
    }

    /** Audits a step that is no change of state. */
    public void note(Allocation allocation, String type, Actor actor) {
        note(allocation, type, actor, null);
    }

    /** Audits a place that an amendment's sender gave, with the hash of the reason, as a decision is. */
    public void notePin(Allocation allocation, String reason) {
        note(allocation, "pinned", new Actor(allocation.requester(), allocation.requesterClaimed()), reason);
    }

    void note(Allocation allocation, String type, Actor actor, @Nullable String reason) {
        List<Problem> errors = allocation.errors() == null ? List.of() : StoredJson.problems(allocation.errors());
        Entry entry = new Entry(
                allocation.requestId(),
                allocation.market(),
                allocation.version(),
                type,
                now(),
                actor,
                allocation.instanceHash(),
                allocation.options(),
                allocation.seed(),
                allocation.status(),
                allocation.stability(),
                allocation.method(),
                allocation.resultHash(),
                reason == null ? null : Hashes.ofText(reason),
                errors.isEmpty() ? null : errors.get(0).code(),
                allocation.requestHash(),
                allocation.basedOn());
        byte[] body = entry.toJson();
        written.add(new Written(entry, new String(body, UTF_8)));
        emit(Event.of(Topic.AUDIT, allocation.requestId(), body, allocation.traceparent()));
    }

    /** Moves an allocation to a state past solving, other than {@code published}. */
    public void move(Allocation allocation, State next, Actor actor, @Nullable String reason) {
        enter(allocation, next, actor, reason);
        announce(allocation, MatchingEvent.withoutAgents(allocation));
    }

    /** Takes null for the placements to leave them out of the event. */
    void publish(Allocation allocation, @Nullable Iterable<Placement> placements, Actor actor) {
        enter(allocation, State.PUBLISHED, actor, null);
        announce(
                allocation,
                placements == null
                        ? MatchingEvent.withAssignmentsOmitted(allocation)
                        : MatchingEvent.withAgents(allocation, placements));
    }

    /** Writes what has been collected, and returns the entries. */
    List<Entry> flush() {
        List<Entry> entries = written.stream().map(Written::entry).toList();
        if (!entries.isEmpty()) {
            sql.execute(
                    """
                    with entries as (
                        insert into berth_private.audit_entry (request_id, market, type, at, actor, body)
                        select * from unnest(?::text[], ?::text[], ?::text[], ?::timestamptz[], ?::text[], ?::text[])
                        returning id
                    )
                    insert into berth_private.audit_pending select id from entries
                    """,
                    column(entries, Entry::requestId),
                    column(entries, Entry::market),
                    column(entries, Entry::type),
                    column(entries, Entry::at),
                    column(entries, entry -> entry.actor().name()),
                    column(written, Written::body));
            Signal.AUDIT_ENTRY_WRITTEN.send(sql);
        }
        outbox.flush();
        return entries;
    }

    private void enter(Allocation allocation, State next, Actor actor, @Nullable String reason) {
        allocation.moveTo(next, now());
        note(allocation, next.word(), actor, reason);
    }

    private void announce(Allocation allocation, byte[] value) {
        emit(Event.of(Topic.MATCHINGS, allocation.market(), value, allocation.traceparent()));
    }
}
