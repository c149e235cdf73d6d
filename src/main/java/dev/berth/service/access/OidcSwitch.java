package dev.berth.service.access;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;

/** Switches OIDC on: for the API once a provider or its key is named, and for the console once its client is. Quarkus would not start with it on and these missing. */
public final class OidcSwitch implements ConfigSourceFactory {
    /** Above application.properties, and below the environment. */
    private static final int ORDINAL = 261;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> on = new HashMap<>();
        if (anyGiven(context, "quarkus.oidc.auth-server-url", "quarkus.oidc.public-key")) {
            on.put("quarkus.oidc.tenant-enabled", "true");
        }
        if (anyGiven(context, "quarkus.oidc.console.client-id")) {
            on.put("quarkus.oidc.console.tenant-enabled", "true");
        }
        return List.of(new PropertiesConfigSource(on, "berth.oidc", ORDINAL));
    }

    private static boolean anyGiven(ConfigSourceContext context, String... names) {
        return Stream.of(names).map(context::getValue).anyMatch(OidcSwitch::isGiven);
    }

    private static boolean isGiven(@Nullable ConfigValue setting) {
        return setting != null
                && setting.getValue() != null
                && !setting.getValue().isBlank();
    }
}
