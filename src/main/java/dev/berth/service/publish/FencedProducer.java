package dev.berth.service.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownServerException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends batches in Kafka transactions. All replicas share one transactional id, so opening a producer makes the broker
 * refuse every earlier one. Without that, a relay that froze and woke up could put an old placement after a newer one,
 * and compaction would keep the old one for good.
 */
final class FencedProducer implements AutoCloseable {
    /** How long a commit is waited for, unless the settings say otherwise. */
    static final int PATIENCE_SECONDS = 20;

    private static final Header SPEC_VERSION = header("ce_specversion", "1.0");
    private static final List<Class<?>> FAULTS_OF_A_RECORD = List.of(
            InvalidRecordException.class,
            InvalidTimestampException.class,
            InvalidTopicException.class,
            PolicyViolationException.class,
            UnknownServerException.class);
    private static final Header JSON = header("content-type", "application/json");

    private final KafkaProducer<byte[], byte[]> producer;
    private final Header source;
    private final int batchBytes;
    private final AtomicReference<@Nullable TopicRefusal> firstRefusal = new AtomicReference<>();

    FencedProducer(Map<String, Object> settings, String eventSource, int batchBytes) {
        this.batchBytes = batchBytes;
        settings.merge(
                ProducerConfig.BATCH_SIZE_CONFIG,
                batchBytes,
                (own, most) -> Math.min(Integer.parseInt(own.toString().strip()), batchBytes));
        settings.putIfAbsent(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 2);
        settings.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_SECONDS * 1000);
        // The guarantees rest on these, so no setting can override them.
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "berth-relay");
        this.producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        this.source = header("ce_source", eventSource);
    }

    int batchBytes() {
        return batchBytes;
    }

    void fenceOthers() {
        producer.initTransactions();
    }

    /** An event with the id and the time that it has on every attempt. */
    record Stamped(Event event, UUID id, String time) {}

    /**
     * Returns once the broker has all the events. After a failure this producer is of no more use.
     *
     * @throws TopicRefusal if one topic is the cause, and trying again at once would not help
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any send did.
    void send(List<Stamped> events) {
        try {
            producer.beginTransaction();
            for (Stamped stamped : events) {
                Topic topic = stamped.event().topic();
                producer.send(
                        record(stamped.event(), stamped.id().toString(), header("ce_time", stamped.time())),
                        (sent, failure) -> blame(topic, failure));
            }
            producer.commitTransaction();
        } catch (RuntimeException e) {
            TopicRefusal refusal = firstRefusal.get();
            throw refusal == null ? e : refusal;
        }
    }

    /** The first failure ends the transaction, and later sends fail with the same exception whatever their topic. */
    private void blame(Topic topic, @Nullable Exception failure) {
        boolean tooLarge =
                failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException;
        boolean denied = failure instanceof TopicAuthorizationException e
                && e.unauthorizedTopics().contains(topic.kafkaName());
        if (tooLarge || denied || FAULTS_OF_A_RECORD.stream().anyMatch(type -> type.isInstance(failure))) {
            firstRefusal.compareAndSet(null, new TopicRefusal(topic, tooLarge, String.valueOf(failure)));
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private ProducerRecord<byte[], byte[]> record(Event event, String id, Header time) {
        Topic topic = event.topic();
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic.kafkaName(), event.key(), event.value());
        Headers headers = record.headers().add(header("ce_id", id));
        if (topic.eventType != null) {
            headers.add(SPEC_VERSION).add(source).add(header("ce_type", topic.eventType));
            headers.add(time);
            if (event.value() != null) {
                headers.add(JSON);
            }
        }
        for (Event.Header header : event.headers()) {
            headers.add(header.name(), header.value());
        }
        return record;
    }

    private static Header header(String name, String value) {
        return new RecordHeader(name, value.getBytes(UTF_8));
    }
}
