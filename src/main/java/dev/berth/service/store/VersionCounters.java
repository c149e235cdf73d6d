package dev.berth.service.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the versions of markets, without gaps. The counters stay locked until the transaction ends. Numbers are
 * reserved as the locks are taken, so a counter is written a second time only if one of its requests got none.
 *
 * <p>Taking a counter also marks the market with this release, which closes it to the replicas of older ones.
 */
public final class VersionCounters {
    private record Counter(String market, int reservedUpTo, boolean waitingLists) {}

    private final Sql sql;
    private final List<Counter> counters;
    private final Map<String, Integer> lastGiven = new HashMap<>();

    private final Set<String> withWaitingLists = new HashSet<>();

    /** Reserves one number for each mention of a market. {@link #returnUnused} must follow before the commit. */
    public VersionCounters(Sql sql, Collection<String> markets) {
        this.sql = sql;
        this.counters = sql.list("""
            insert into berth_private.market (name, last_version, release)
            select name, count(*), (select berth_private.own_release()) from unnest(?::text[]) as name group by 1 order by 1
            on conflict (name) do update
            set last_version = market.last_version + excluded.last_version,
                release = greatest(market.release, excluded.release)
            returning name, last_version, waiting_lists
            """, row -> new Counter(row.getString(1), row.getInt(2), row.getBoolean(3)), (Object)
                markets.toArray(String[]::new));
        counters.forEach(counter -> lastGiven.put(counter.market(), counter.reservedUpTo()));
        markets.forEach(market -> lastGiven.merge(market, -1, Integer::sum));
        counters.stream().filter(Counter::waitingLists).forEach(counter -> withWaitingLists.add(counter.market()));
    }

    /** Keeps new versions of a market out until the transaction ends. */
    public static void lock(Sql sql, String market) {
        new VersionCounters(sql, List.of(market)).returnUnused();
    }

    public int next(String market) {
        return lastGiven.merge(market, 1, Integer::sum);
    }

    /** Whether a market's next version keeps waiting lists. What a request asks for holds for later versions too. */
    public boolean keepsWaitingLists(String market, @Nullable Boolean asked) {
        if (asked != null && (asked ? withWaitingLists.add(market) : withWaitingLists.remove(market))) {
            sql.execute("update berth_private.market set waiting_lists = ? where name = ?", asked, market);
        }
        return withWaitingLists.contains(market);
    }

    public void returnUnused() {
        List<String> markets = counters.stream()
                .filter(counter -> lastGiven.getOrDefault(counter.market(), 0) != counter.reservedUpTo())
                .map(Counter::market)
                .toList();
        if (!markets.isEmpty()) {
            sql.execute(
                    """
                    insert into berth_private.market (name, last_version) select * from unnest(?::text[], ?::integer[])
                    on conflict (name) do update set last_version = excluded.last_version
                    """,
                    markets.toArray(String[]::new),
                    markets.stream().map(lastGiven::get).toArray(Integer[]::new));
        }
    }
}
