package dev.berth.service.runtime;

import dev.berth.market.text.Text;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigMappings.ConfigClass;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.logging.Logger;

/** Speaks up at the start about settings that would otherwise fail in silence: a misspelt name, or a useless number. */
@Singleton
final class SettingsCheck {
    /** Read by the command line, which hands its environment on to the service. */
    static final Set<String> COMMAND_LINE_VARIABLES = Set.of("BERTH_API_URL", "BERTH_DEBUG");

    private static final Logger LOG = Logger.getLogger(SettingsCheck.class);
    /** Leases are renewed once a second. */
    private static final int SHORTEST_LEASE_SECONDS = 2;

    private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(1);

    void start(@Observes @Priority(1) StartupEvent event, Settings settings) {
        for (String name : unknown(System.getenv().keySet())) {
            LOG.warnf("%s is not a setting, and has no effect. docs/settings.md lists them all.", Text.quote(name));
        }
        checkNumbers(settings);
    }

    /** The default of each setting by its environment variable, or the empty text if it has none. */
    static Map<String, String> defaults() {
        Map<String, String> defaults = new TreeMap<>();
        ConfigClass.configClass(Settings.class).getProperties().forEach((name, value) -> {
            String variable = name.replace("[*]", "").replaceAll("[.-]", "_").toUpperCase(Locale.ROOT);
            // A list has two names, and its default stands under one of them.
            defaults.merge(variable, value == null ? "" : value, String::concat);
        });
        return defaults;
    }

    static List<String> unknown(Collection<String> variables) {
        Set<String> known = defaults().keySet();
        return variables.stream()
                .filter(name -> name.startsWith("BERTH_"))
                .filter(name -> !known.contains(name) && !COMMAND_LINE_VARIABLES.contains(name))
                .toList();
    }

    static void checkNumbers(Settings settings) {
        Settings.InputLimits limits = settings.limits();
        atLeast(1, "BERTH_LIMITS_AGENTS", limits.agents());
        atLeast(1, "BERTH_LIMITS_LIST_ENTRIES", limits.listEntries());
        atLeast(1, "BERTH_LIMITS_BYTES", limits.bytes());
        atLeast(1, "BERTH_LIMITS_CAPACITY", limits.capacity());
        atLeast(1, "BERTH_LIMITS_SCALED_SIZE", limits.scaledSize());
        atLeast(1, "BERTH_LIMITS_TIME_LIMIT_SECONDS", (long) Math.ceil(limits.timeLimitSeconds()));
        atLeast(1, "BERTH_TOPICS_PARTITIONS", settings.topics().partitions());
        settings.topics().replication().ifPresent(copies -> atLeast(1, "BERTH_TOPICS_REPLICATION", copies));
        settings.work().slots().ifPresent(slots -> atLeast(1, "BERTH_WORK_SLOTS", slots));
        atLeast(
                SHORTEST_LEASE_SECONDS,
                "BERTH_WORK_LEASE_SECONDS",
                settings.work().leaseSeconds());
        atLeast(1, "BERTH_WORK_ATTEMPTS", settings.work().attempts());
        atLeast(0, "BERTH_API_QUEUE_LIMIT", settings.api().queueLimit());
        if (settings.warmUp().isNegative() || settings.warmUp().compareTo(LONGEST_WARM_UP) > 0) {
            throw new ConfigurationException("BERTH_WARM_UP is "
                    + settings.warmUp().toSeconds() + " seconds. Give 0 to " + LONGEST_WARM_UP.toSeconds() + ".");
        }
        checkRetention("BERTH_KEEP_MARKETS", settings.keep().markets());
        checkRetention("BERTH_KEEP_REFUSALS", settings.keep().refusals());
        checkRetention("BERTH_KEEP_CHECKPOINTS", settings.keep().checkpoints());
    }

    /** A bare number counts as seconds, so "365" would purge every market within minutes. */
    private static void checkRetention(String variable, Optional<Duration> age) {
        if (age.isPresent() && age.get().compareTo(Duration.ofDays(1)) < 0) {
            throw new ConfigurationException(
                    variable + " is " + age.get().toSeconds() + " seconds. Give a day or more, such as P365D.");
        }
    }

    private static void atLeast(long least, String variable, long value) {
        if (value < least) {
            throw new ConfigurationException(variable + " is " + value + ". Give " + least + " or more.");
        }
    }
}
