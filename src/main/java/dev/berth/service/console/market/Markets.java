package dev.berth.service.console.market;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.berth.format.request.Request;
import dev.berth.format.request.RerunRequest;
import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.RowChanges;
import dev.berth.market.text.Text;
import dev.berth.service.access.MarketScope;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Moment;
import dev.berth.service.query.Page;
import dev.berth.service.store.RerunRequests;
import dev.berth.service.store.ServiceDatabase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists markets, and tells which of a market's versions have been in force. */
@Singleton
public final class Markets {
    private final ServiceDatabase database;

    /** By their hash, the amendments that send the whole order of priority, without it. Reading one takes as long as a page may. */
    private final Cache<String, Amendment> withLongOrders = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterAccess(Duration.ofMinutes(15))
            .scheduler(Scheduler.systemScheduler())
            .build();

    /**
     * A market in a list.
     *
     * @param inForce the number of the published version, or 0
     * @param awaiting how many versions await a decision
     */
    public record ListedMarket(String id, String title, int inForce, int awaiting, Moment changed) {
        public String href() {
            return Link.toMarket(id);
        }
    }

    /** A version that is or was in force. */
    public record InForce(String requestId, int version, Moment since) {}

    Markets(ServiceDatabase database) {
        this.database = database;
    }

    /** Those whose title or id contains the text. The ones that await a decision come first, and then the latest. */
    public Page<ListedMarket> list(MarketScope scope, String text, int offset, int limit) {
        if (!Text.isLine(text, MarketProfiles.LONGEST_TITLE)) {
            return new Page<>(List.of(), offset, 0);
        }
        List<Map.Entry<ListedMarket, Long>> rows = database.query(sql -> sql.list(
                """
                select market, coalesce(title, market), in_force, awaiting, changed, count(*) over ()
                from (select market, max(version) filter (where state = 'published' and not purged) in_force,
                             count(*) filter (where state = 'held') awaiting, max(received_at) changed
                      from berth_private.allocation where market like any(?) group by market) markets
                left join berth_private.market_profile using (market)
                where strpos(lower(concat(title, ' ', market)), lower(?)) > 0
                order by awaiting > 0 desc, changed desc, market offset ? limit ?
                """,
                row -> Map.entry(
                        new ListedMarket(
                                row.getString(1),
                                row.getString(2),
                                row.getInt(3),
                                row.getInt(4),
                                new Moment(row.getTimestamp(5).toInstant())),
                        row.getLong(6)),
                scope.likePatterns(),
                text,
                offset,
                limit));
        return new Page<>(
                rows.stream().map(Map.Entry::getKey).toList(),
                offset,
                rows.isEmpty() ? 0 : rows.get(0).getValue());
    }

    public boolean exists(String market) {
        return Request.isName(market)
                && database.query(sql -> sql.first(
                                "select from berth_private.allocation where market = ? limit 1", row -> true, market))
                        .isPresent();
    }

    /** The amendments among these allocations, by id and without their master lists. None of them may have been purged. */
    public Map<String, Amendment> amendments(List<String> requestIds) {
        Map<String, String> hashes = database.query(sql -> RerunRequests.hashes(sql, requestIds));
        Map<String, Amendment> amendments = new HashMap<>();
        hashes.forEach((id, hash) -> amendments.compute(id, (unused, none) -> withLongOrders.getIfPresent(hash)));
        List<String> unread = hashes.keySet().stream()
                .filter(id -> !amendments.containsKey(id))
                .toList();
        database.query(sql -> RerunRequests.queued(sql, unread)).forEach((id, rerun) -> {
            Amendment amendment = RerunRequest.fromText(rerun.body()).amendment();
            if (amendment != null && amendment.rows().masterList() != null) {
                amendment = withEmptyMasterList(amendment);
                withLongOrders.put(requireNonNull(hashes.get(id)), amendment);
            }
            if (amendment != null) {
                amendments.put(id, amendment);
            }
        });
        return amendments;
    }

    private static Amendment withEmptyMasterList(Amendment amendment) {
        RowChanges rows = amendment.rows();
        return new Amendment(
                amendment.withdraw(),
                amendment.accept(),
                amendment.decline(),
                amendment.pin(),
                amendment.release(),
                new RowChanges(rows.agents(), rows.hospitals(), rows.quotas(), rows.families(), List.of()));
    }

    /** The oldest first. The state cannot tell, since a held version is superseded without ever being in force. */
    public List<InForce> everInForce(String market) {
        return database.query(sql -> sql.list(
                """
                select a.request_id, a.version, e.at
                from berth_private.audit_entry e join berth_private.allocation a using (request_id)
                where e.market = ? and e.type = 'published' and not a.purged order by a.version
                """,
                row -> new InForce(
                        row.getString(1),
                        row.getInt(2),
                        new Moment(row.getTimestamp(3).toInstant())),
                market));
    }
}
