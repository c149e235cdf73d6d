package dev.berth.service.access;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Switches OIDC on once a provider or its key is named. Quarkus would not start with it on and neither given. */
public final class OidcSwitch implements ConfigSourceFactory {
    /** Above application.properties, and below the environment. */
    private static final int ORDINAL = 261;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        boolean named = Stream.of("quarkus.oidc.auth-server-url", "quarkus.oidc.public-key")
                .map(context::getValue)
                .anyMatch(OidcSwitch::isGiven);
        Map<String, String> on = Map.of("quarkus.oidc.tenant-enabled", "true");
        return named ? List.of(new PropertiesConfigSource(on, "berth.oidc", ORDINAL)) : List.of();
    }

    private static boolean isGiven(@Nullable ConfigValue setting) {
        return setting != null
                && setting.getValue() != null
                && !setting.getValue().isBlank();
    }
}
