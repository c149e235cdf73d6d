package dev.berth.service.query;

import dev.berth.market.ids.Ids;
import dev.berth.market.text.Text;
import dev.berth.service.access.MarketScope;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.ServiceDatabase;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the agents whose names someone half remembers. */
@Singleton
public final class Directory {
    private final ServiceDatabase database;

    /** An agent of one allocation, as that allocation spells it. */
    public record Found(String agent, @Nullable String name, String requestId) {}

    Directory(ServiceDatabase database) {
        this.database = database;
    }

    /**
     * The agents whose id or name has each word that was typed, whatever its case, accents or spaces. The best match comes
     * first. If the text is the whole id of some agents, they alone are found.
     *
     * @param within one allocation, or null for every published one in the scope
     */
    public List<Found> agents(String typed, @Nullable Allocation within, MarketScope scope, int limit) {
        if (within != null) {
            Results.checkHasMatching(within);
        }
        if (typed.isEmpty() || !Text.isLine(typed, Ids.LONGEST)) {
            return List.of();
        }
        return new AgentSearch(database, within, scope).find(typed, limit);
    }
}
