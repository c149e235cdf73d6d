package dev.berth.service.runtime;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Switches the Kafka consumer off in a replica without the intake role. */
public final class RoleChannels implements ConfigSourceFactory {
    private static final int ORDINAL = 260;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        ConfigValue roles = context.getValue("berth.roles");
        if (roles == null
                || roles.getValue() == null
                || roles.getValue().toUpperCase(Locale.ROOT).contains(Role.INTAKE.name())) {
            return List.of();
        }
        Map<String, String> off = Map.of(
                "mp.messaging.incoming.requests.enabled", "false",
                // It would warn that the consumer has no channel.
                "quarkus.log.category.\"io.smallrye.reactive.messaging.provider\".level", "ERROR");
        return List.of(new PropertiesConfigSource(off, "berth.roles", ORDINAL));
    }
}
