package dev.berth.service.console;

import dev.berth.service.access.MarketScope;
import dev.berth.service.console.words.Language;
import dev.berth.service.console.words.Translation;
import dev.berth.service.console.words.Words;
import dev.berth.service.query.Catalogue;
import dev.berth.service.runtime.Role;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.State;
import dev.berth.service.store.StoredResult;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import org.jboss.logging.Logger;

/** Loads at the start what the first page would otherwise wait for: Hibernate's query parser, and each language. */
@Singleton
final class ConsoleWarmUp {
    private static final Logger LOG = Logger.getLogger(ConsoleWarmUp.class);
    private static final String ANY_MARKET = "warm-up";

    void start(@Observes StartupEvent event, Settings settings, Catalogue catalogue) {
        if (!settings.roles().contains(Role.API) || settings.warmUp().isZero()) {
            return;
        }
        for (Language language : Language.values()) {
            Words words = new Words(language);
            words.say("with-id", words.date(LocalDate.EPOCH), 1);
            Translation.ofMessage("Keep one.", words);
        }
        try {
            catalogue.published(ANY_MARKET);
            catalogue.list(MarketScope.ALL, ANY_MARKET, State.HELD, 0, 1);
            catalogue.list(MarketScope.ALL, null, State.HELD, 0, 1).items().forEach(StoredResult::of);
        } catch (RuntimeException outage) {
            LOG.debug("The console could not be warmed up, so its first pages will be slower.", outage);
        }
    }
}
