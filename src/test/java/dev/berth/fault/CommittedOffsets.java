package dev.berth.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The offsets that intake has committed, from the broker's log of commits. */
final class CommittedOffsets implements AutoCloseable {
    private static final String TOPIC = "__consumer_offsets";
    /** Keys of higher versions describe groups, not offsets. */
    private static final int LAST_OFFSET_KEY_VERSION = 1;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> latest = new HashMap<>();
    private final List<String> stepsBack = new ArrayList<>();

    CommittedOffsets(String kafka) {
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(TOPIC).stream()
                .map(partition -> new TopicPartition(TOPIC, partition.partition()))
                .toList());
        consumer.seekToBeginning(Set.of());
    }

    boolean haveReached(Map<TopicPartition, Long> ends) {
        consumer.poll(Duration.ofMillis(100)).forEach(this::note);
        return ends.entrySet().stream().allMatch(end -> latest.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    /** Each commit read so far that was lower than the one before it. */
    List<String> stepsBack() {
        return stepsBack;
    }

    @Override
    public void close() {
        consumer.close();
    }

    /** A key is a version, the group, the topic and the partition. A value starts with a version and the offset. */
    private void note(ConsumerRecord<byte[], byte[]> commit) {
        ByteBuffer key = ByteBuffer.wrap(commit.key());
        if (commit.value() != null
                && key.getShort() <= LAST_OFFSET_KEY_VERSION
                && text(key).equals("berth")) {
            TopicPartition partition = new TopicPartition(text(key), key.getInt());
            long offset = ByteBuffer.wrap(commit.value()).getLong(Short.BYTES);
            Long before = latest.put(partition, offset);
            if (before != null && before > offset) {
                stepsBack.add(partition + " from " + before + " to " + offset);
            }
        }
    }

    private static String text(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.getShort()];
        buffer.get(bytes);
        return new String(bytes, UTF_8);
    }
}
