package dev.berth.service.intake.kafka;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/**
 * Commits the offset of each poll once it is stored, unless that would move the group back.
 *
 * <p>A replica that wakes from a freeze joins the group again, and only then finishes the poll that it had in hand. The
 * broker takes any offset from a member, even for a partition that another has long since read further. So an offset is
 * committed only for a partition that this replica has now, and only if it is beyond the group's.
 */
public final class ForwardCommits implements KafkaCommitHandler {
    private static final Logger LOG = Logger.getLogger(ForwardCommits.class);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final KafkaConsumer<?, ?> channel;

    /** The group's offset of each partition, from when it is first needed until the partition is assigned anew. */
    private final Map<TopicPartition, Long> committed = new ConcurrentHashMap<>();

    /** The channel's {@code commit-strategy}. */
    @Singleton
    @Identifier("forward")
    public static final class Strategy implements KafkaCommitHandler.Factory {
        @Override
        public KafkaCommitHandler create(
                KafkaConnectorIncomingConfiguration settings,
                Vertx vertx,
                KafkaConsumer<?, ?> channel,
                BiConsumer<Throwable, Boolean> reportFailure) {
            return new ForwardCommits(channel);
        }
    }

    private ForwardCommits(KafkaConsumer<?, ?> channel) {
        this.channel = channel;
    }

    @Override
    public void partitionsAssigned(Collection<TopicPartition> partitions) {
        partitions.forEach(committed::remove);
    }

    @Override
    public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
        commitSoon(new TopicPartition(record.getTopic(), record.getPartition()), record.getOffset() + 1);
        return Uni.createFrom().voidItem();
    }

    /** Assignments change on the polling thread alone, so there none can come between the check and the commit. */
    private void commitSoon(TopicPartition partition, long next) {
        channel.runOnPollingThread(consumer -> {
                    commit(consumer, partition, next);
                })
                .subscribe()
                .with(done -> {}, failure -> failed(partition, next, failure));
    }

    private void commit(Consumer<?, ?> consumer, TopicPartition partition, long next) {
        if (consumer.assignment().contains(partition) && isCurrent(consumer, partition, next)) {
            committed.put(partition, next);
            consumer.commitAsync(Map.of(partition, new OffsetAndMetadata(next)), (offsets, failure) -> {
                if (failure != null) {
                    failed(partition, next, failure);
                }
            });
        }
    }

    /** A consumer stands before the group's offset only if the log was cut short. The offset must then follow it back. */
    private boolean isCurrent(Consumer<?, ?> consumer, TopicPartition partition, long next) {
        long groups = committed.computeIfAbsent(partition, unknown -> groupsOffset(consumer, partition));
        long position = consumer.position(partition, PATIENCE);
        return next <= position && (next >= groups || position < groups);
    }

    /** After any other failure the partition is assigned anew, and its records are read and committed again. */
    private void failed(TopicPartition partition, long next, Throwable failure) {
        LOG.debugf(failure, "The offset %d of %s was not committed.", next, partition);
        if (failure instanceof RetriableException) {
            commitSoon(partition, next);
        }
    }

    private static long groupsOffset(Consumer<?, ?> consumer, TopicPartition partition) {
        OffsetAndMetadata offset =
                consumer.committed(Set.of(partition), PATIENCE).get(partition);
        return offset == null ? 0 : offset.offset();
    }
}
