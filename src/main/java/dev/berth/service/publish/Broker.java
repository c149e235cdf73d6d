package dev.berth.service.publish;

import dev.berth.service.runtime.Loop;
import dev.berth.service.runtime.Settings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/** Watches whether Kafka answers and has Berth's topics, and creates those that are missing. */
@Singleton
public final class Broker {
    private static final int TIMEOUT_MILLIS = 4000;

    private final Map<String, Object> clientSettings;
    private final Settings.Topics settings;
    private final Loop watch = new Loop("broker-watch", Duration.ofSeconds(2), this::check);
    private @Nullable Admin admin;
    private volatile Optional<String> trouble = Optional.of("Kafka has not answered yet.");

    Broker(@Identifier("default-kafka-broker") Map<String, Object> clientSettings, Settings settings) {
        this.clientSettings = clientSettings;
        this.settings = settings.topics();
    }

    /** Why Kafka cannot be used now, if it cannot. */
    public Optional<String> trouble() {
        return trouble;
    }

    /** The operator's {@code kafka.*} settings. */
    Map<String, Object> clientSettings() {
        return new HashMap<>(clientSettings);
    }

    void start(@Observes StartupEvent event) {
        watch.start();
    }

    void stop(@Observes ShutdownEvent event) {
        watch.stop(Duration.ZERO);
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private boolean check() throws ExecutionException, InterruptedException {
        try {
            Set<String> existing = admin().listTopics().names().get();
            List<Topic> missing = Stream.of(Topic.values())
                    .filter(topic -> !existing.contains(topic.kafkaName()))
                    .toList();
            if (!missing.isEmpty()) {
                create(missing);
            }
            trouble = Optional.empty();
            return false;
        } catch (ExecutionException | RuntimeException e) {
            trouble = Optional.of("Kafka cannot be used: " + e.getMessage());
            throw e;
        }
    }

    private Admin admin() {
        if (admin == null) {
            Map<String, Object> configuration = clientSettings();
            configuration.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
            configuration.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
            admin = Admin.create(configuration);
        }
        return admin;
    }

    private void create(List<Topic> missing) throws ExecutionException, InterruptedException {
        if (!settings.create()) {
            throw new IllegalStateException(
                    "The topics " + missing.stream().map(Topic::kafkaName).toList()
                            + " are missing. Create them, or set berth.topics.create=true.");
        }
        try {
            admin().createTopics(missing.stream()
                            .map(topic -> topic.definition(settings.partitions(), settings.replication()))
                            .toList())
                    .all()
                    .get();
        } catch (ExecutionException e) {
            // Another replica was quicker.
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }
}
