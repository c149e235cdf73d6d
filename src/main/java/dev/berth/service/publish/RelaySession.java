package dev.berth.service.publish;

import dev.berth.market.text.Text;
import dev.berth.service.store.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The database session in which a replica competes to be the relay. Whoever holds the session's advisory lock is the
 * relay. The outbox is read through that same session, so a replica that has lost the lock reads nothing more.
 */
final class RelaySession implements AutoCloseable {
    private static final int MOST_ROWS = 200;

    /** @param sent the topics whose events have already gone out, while another topic was closed */
    private record OutboxRow(long id, EventBatch batch, List<String> sent) {
        boolean awaits(Topic topic) {
            return !sent.contains(topic.name());
        }
    }

    private final Connection session;
    private final Sql sql;
    private final int leaseSeconds;
    private final SendWindow window;
    private final TopicGates gates;
    private final IntFunction<FencedProducer> producers;
    private @Nullable FencedProducer producer;

    /** @param producers makes a producer with a batch size */
    RelaySession(Connection session, int leaseSeconds, TopicGates gates, IntFunction<FencedProducer> producers) {
        this.session = session;
        this.sql = new Sql(session);
        this.leaseSeconds = leaseSeconds;
        this.window = new SendWindow(Duration.ofSeconds(Math.min(leaseSeconds, FencedProducer.PATIENCE_SECONDS)));
        this.gates = gates;
        this.producers = producers;
    }

    /** Sends the oldest rows if this replica is the relay, or can become it. Returns whether there may be more. */
    boolean relay() {
        if (producer != null && producer.batchBytes() != gates.batchBytes()) {
            closeProducer();
        }
        if (producer == null) {
            if (!tryLock()) {
                return false;
            }
            producer = producers.apply(gates.batchBytes());
            producer.fenceOthers();
        }
        Set<Topic> open = gates.open();
        List<OutboxRow> rows = oldest(open);
        if (rows.isEmpty()) {
            return false;
        }
        try {
            List<FencedProducer.Stamped> events = events(rows, open);
            long start = System.nanoTime();
            producer.send(events);
            window.transactionTook(Duration.ofNanos(System.nanoTime() - start));
            gates.accepted(
                    events.stream().map(stamped -> stamped.event().topic()).collect(Collectors.toSet()));
            markSent(rows, open);
        } catch (TopicRefusal refusal) {
            gates.refused(refusal);
            closeProducer();
        }
        return true;
    }

    /** Always from the lowest id, and not from the last one sent: row 8 may commit before row 7 does. */
    private List<OutboxRow> oldest(Set<Topic> open) {
        return sql.list(
                """
    select id, packed, sent_topics from (
        select id, packed, sent_topics, sum(bytes) over (order by id) - bytes as bytes_before
        from berth_private.outbox where not sent_topics @> ?::text[] order by id limit ?
    ) as oldest where bytes_before < ? order by id
    """,
                row -> new OutboxRow(row.getLong(1), EventBatch.unpack(row.getBytes(2)), List.of((String[])
                        row.getArray(3).getArray())),
                names(open),
                MOST_ROWS,
                window.bytes());
    }

    private List<FencedProducer.Stamped> events(List<OutboxRow> rows, Set<Topic> open) {
        List<FencedProducer.Stamped> events = new ArrayList<>();
        for (OutboxRow row : rows) {
            String time = row.batch().time().toString();
            for (int i = 0; i < row.batch().events().size(); i++) {
                Event event = row.batch().events().get(i);
                if (open.contains(event.topic()) && row.awaits(event.topic())) {
                    events.add(new FencedProducer.Stamped(
                            fitted(event), row.batch().idOf(i), time));
                }
            }
        }
        return events;
    }

    private Event fitted(Event event) {
        return Shortening.toFit(event, gates.mostBytes(event.topic()))
                .orElseThrow(() -> new TopicRefusal(
                        event.topic(),
                        false,
                        "An event of " + Text.count(event.length(), "byte")
                                + " cannot be made to fit. Raise the topic's max.message.bytes."));
    }

    /** Deletes the rows, except for those that still have events for a closed topic. */
    private void markSent(List<OutboxRow> rows, Set<Topic> open) {
        Map<Boolean, List<OutboxRow>> waiting = rows.stream()
                .collect(Collectors.partitioningBy(row -> row.batch().events().stream()
                        .map(Event::topic)
                        .anyMatch(topic -> !open.contains(topic) && row.awaits(topic))));
        sql.execute(
                """
    with done as (delete from berth_private.outbox where id = any(?::bigint[]))
    update berth_private.outbox set sent_topics = array(select distinct unnest(sent_topics || ?::text[]))
    where id = any(?::bigint[])
    """,
                Sql.column(waiting.getOrDefault(false, List.of()), OutboxRow::id),
                names(open),
                Sql.column(waiting.getOrDefault(true, List.of()), OutboxRow::id));
    }

    private static String[] names(Set<Topic> topics) {
        return topics.stream().map(Topic::name).toArray(String[]::new);
    }

    private void closeProducer() {
        if (producer != null) {
            producer.close();
            producer = null;
        }
    }

    @Override
    public void close() throws SQLException {
        try (session) {
            closeProducer();
        }
    }

    /** The server ends the session of a frozen relay, whether it is idle or has stopped reading, and frees the lock. */
    private boolean tryLock() {
        String timeout = leaseSeconds + "s";
        return sql.first("""
            select pg_try_advisory_lock(hashtext('berth.relay')),
                   set_config('idle_session_timeout', ?, false), set_config('tcp_user_timeout', ?, false)
            """, row -> row.getBoolean(1), timeout, timeout).orElseThrow();
    }
}
