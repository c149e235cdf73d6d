package dev.berth.service.publish;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;

/** Berth's topics. */
public enum Topic {
    REQUESTS('R', "berth.requests", null),
    DEAD_LETTERS('D', "berth.requests.dead", null),
    MATCHINGS('M', "berth.matchings", "dev.berth.matching.v1"),
    PLACEMENTS('P', "berth.placements", "dev.berth.placement.v1"),
    AUDIT('A', "berth.audit", "dev.berth.audit.v1"),
    CHECKPOINTS('C', "berth.checkpoints", null);

    private static final Topic[] ALL = values();
    private static final String ONE_WEEK_MILLIS = "604800000";

    /** Stands for the topic in the outbox, so it must never change. */
    final byte letter;

    private final String kafkaName;
    /** The CloudEvents type of its records, if they are CloudEvents. */
    final @Nullable String eventType;

    Topic(char letter, String kafkaName, @Nullable String eventType) {
        this.letter = (byte) letter;
        this.kafkaName = kafkaName;
        this.eventType = eventType;
    }

    public String kafkaName() {
        return kafkaName;
    }

    /** The topic as Berth creates it. Without a replication factor, the broker's default holds. */
    public NewTopic definition(int partitions, Optional<Short> replication) {
        Map<String, String> configuration = new HashMap<>(configuration());
        if (replication.filter(replicas -> replicas >= 3).isPresent()) {
            configuration.put("min.insync.replicas", "2");
        }
        return new NewTopic(kafkaName, Optional.of(this == CHECKPOINTS ? 1 : partitions), replication)
                .configs(configuration);
    }

    static Topic ofLetter(byte letter) {
        for (Topic topic : ALL) {
            if (topic.letter == letter) {
                return topic;
            }
        }
        throw new IllegalStateException("The outbox names an unknown topic: " + (char) letter);
    }

    /** Topics with applicants' data forget within a week, so that a purge takes effect. The others never forget. */
    private Map<String, String> configuration() {
        return switch (this) {
            case PLACEMENTS ->
                Map.of(
                        "cleanup.policy", "compact",
                        "max.compaction.lag.ms", ONE_WEEK_MILLIS,
                        "delete.retention.ms", ONE_WEEK_MILLIS);
            case AUDIT, CHECKPOINTS -> Map.of("retention.ms", "-1");
            case REQUESTS, DEAD_LETTERS, MATCHINGS -> Map.of("retention.ms", ONE_WEEK_MILLIS);
        };
    }
}
