package dev.berth.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.allocate.Version;
import dev.berth.embedded.Endpoints;
import dev.berth.service.store.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;

/** What a user of the service does: publishes to Kafka, reads its topics, and queries with SQL. */
public final class Client implements AutoCloseable {
    private final Endpoints endpoints;
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, List<Received>> read = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Queue<Connection> idle = new ConcurrentLinkedQueue<>();
    private boolean reusesConnections;

    public Client(Endpoints endpoints) {
        this.endpoints = endpoints;
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", endpoints.kafka(), "linger.ms", 0, "delivery.timeout.ms", 600_000),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", endpoints.kafka(), "fetch.max.wait.ms", 10, "max.poll.records", 10_000),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    /** For a long run, in which opening a connection for each query would cost more than the service's own work. */
    public Client reusingConnections() {
        reusesConnections = true;
        return this;
    }

    /** A wait that only a fault outlasts. */
    public static ConditionFactory eventually() {
        return await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread();
    }

    public void send(JsonNode request) {
        send(request.path("market").asText(), request.toString().getBytes(UTF_8));
    }

    /** Returns once the broker has the record. Headers are given as name, value, name, value. */
    public void send(String key, byte[] value, String... headers) {
        try {
            sendLater(key, value, headers).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The same without waiting. Records of one key keep their order. */
    public Future<?> sendLater(String key, byte[] value, String... headers) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>("berth.requests", key.getBytes(UTF_8), value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        return producer.send(record);
    }

    /** Sends a request and waits until it is in the given state. */
    public void send(JsonNode request, String state) {
        send(request);
        awaitState(request.path("id").asText(), state);
    }

    public void awaitState(String requestId, String state) {
        eventually()
                .until(
                        () -> rows("select state from berth.allocations where request_id = ?", requestId),
                        List.of(state)::equals);
    }

    /** Waits until everything that has committed so far is in Kafka. */
    public void awaitRelayed() {
        String last =
                rows("select coalesce(max(id), 0) from berth_private.outbox").get(0);
        awaitNone("berth_private.outbox where id <= ?::bigint", last);
    }

    /** Waits until there are no such rows, for as long as they keep getting fewer. */
    public void awaitNone(String tableAndCondition, Object... parameters) {
        for (long left = Long.MAX_VALUE; left > 0; ) {
            long before = left;
            left = eventually()
                    .alias("fewer rows of " + tableAndCondition)
                    .until(
                            () -> sql(sql -> sql.number("select count(*) from " + tableAndCondition, parameters)),
                            now -> now < before);
        }
    }

    /** Each row as its columns joined by spaces, with {@code null} for a null. */
    public List<String> rows(String query, Object... parameters) {
        return sql(sql -> sql.list(
                query,
                row -> {
                    List<String> columns = new ArrayList<>();
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        columns.add(row.getString(i));
                    }
                    return String.join(" ", columns);
                },
                parameters));
    }

    /** Runs statements as the administrator, and as this release, so that no table is closed to them. */
    public <T> T sql(Function<Sql, T> work) {
        try {
            Connection connection = connection();
            try {
                return work.apply(new Sql(connection));
            } finally {
                if (reusesConnections) {
                    idle.add(connection);
                } else {
                    connection.close();
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private Connection connection() throws SQLException {
        for (Connection used; (used = idle.poll()) != null; used.close()) {
            if (used.isValid(5)) {
                return used;
            }
        }
        Connection connection = endpoints.postgres().connect();
        new Sql(connection).execute("select set_config('berth.version', ?, false)", Version.current());
        return connection;
    }

    /** The events with this key, once all that has committed is relayed, without repeats. */
    public List<Received> events(String topic, String key) {
        return events(topic, event -> event.key().equals(key));
    }

    public List<Received> events(String topic, Predicate<Received> wanted) {
        awaitRelayed();
        Set<String> seen = new HashSet<>();
        return records(topic).stream()
                .filter(wanted)
                .filter(event -> seen.add(event.header("ce_id")))
                .toList();
    }

    /** The offset at which each partition of a topic ends. */
    public Map<TopicPartition, Long> ends(String topic) {
        return consumer.endOffsets(consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList());
    }

    /** All that a topic holds now, in order within each partition. */
    public List<Received> records(String topic) {
        Map<TopicPartition, Long> ends = ends(topic);
        Set<TopicPartition> partitions = ends.keySet();
        consumer.assign(partitions);
        partitions.forEach(partition -> consumer.seek(partition, positions.getOrDefault(partition, 0L)));
        List<Received> records = read.computeIfAbsent(topic, unused -> new ArrayList<>());
        while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
            consumer.poll(Duration.ofMillis(20)).forEach(record -> records.add(new Received(record)));
        }
        partitions.forEach(partition -> positions.put(partition, consumer.position(partition)));
        return List.copyOf(records);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
        idle.forEach(Client::closeQuietly);
    }

    private static void closeQuietly(Connection connection) {
        try {
            connection.close();
        } catch (SQLException serverGone) {
            // Then it is closed already.
        }
    }
}
