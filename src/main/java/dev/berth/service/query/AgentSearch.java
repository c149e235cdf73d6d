package dev.berth.service.query;

import dev.berth.market.ids.Ids;
import dev.berth.market.text.SearchText;
import dev.berth.service.access.MarketScope;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.Sql;
import dev.berth.service.store.StoredProfiles;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One search among the agents of one or all published allocations. No index finds the middle of a name in every script,
 * so it reads the names once and the ids once, and stops early if there are many matches.
 */
final class AgentSearch {
    /** The best are chosen from this many. Someone who gets more must type more in any case. */
    private static final int MOST_CANDIDATES = 500;

    private static final int BLOCKS_PER_FETCH = 128;

    /** An agent of one allocation. */
    private record AgentHit(String requestId, String agent) {}

    private final ServiceDatabase database;

    /** A condition on a row with the columns of an allocation, and its one parameter. */
    private final String searched;

    private final Object searchedParameter;

    AgentSearch(ServiceDatabase database, @Nullable Allocation within, MarketScope scope) {
        this.database = database;

        this.searched = within == null ? "state = 'published' and market like any(?)" : "request_id = ?";
        this.searchedParameter = within == null ? scope.likePatterns() : within.requestId();
    }

    List<Directory.Found> find(String typed, int limit) {
        List<AgentHit> whole = database.query(sql -> withId(sql, typed, limit));
        SearchText text = SearchText.of(typed);
        if (!whole.isEmpty() || text.words().isEmpty()) {
            return named(whole);
        }
        Comparator<Directory.Found> bestFirst = Comparator.comparing((Directory.Found found) ->
                        !text.starts(found.agent()) && (found.name() == null || !text.starts(found.name())))
                .thenComparing(found -> found.agent().length())
                .thenComparing(Directory.Found::agent)
                .thenComparing(Directory.Found::requestId);
        // A stored name may be one that an amendment has replaced, so the one in force is checked again.
        return named(candidates(text)).stream()
                .filter(found -> text.matches(found.agent()) || (found.name() != null && text.matches(found.name())))
                .sorted(bestFirst)
                .limit(limit)
                .toList();
    }

    private List<AgentHit> withId(Sql sql, String typed, int limit) {
        String[] spellings = Stream.of(typed, Ids.normalise(typed), Normalizer.normalize(typed, Normalizer.Form.NFD))
                .distinct()
                .toArray(String[]::new);
        return sql.list(
                "select request_id, agent_id from berth_private.version_placement where agent_id = any(?) and "
                        + searched + " order by 1 limit ?",
                row -> new AgentHit(row.getString(1), row.getString(2)),
                spellings,
                searchedParameter,
                limit);
    }

    /**
     * The agents whose id or stored name matches. Names and ids are read side by side. Neither reading holds a connection
     * while it waits for the other, so many searches at once cannot lock each other out of the pool.
     */
    private Set<AgentHit> candidates(SearchText text) {
        CompletableFuture<Set<AgentHit>> names = CompletableFuture.supplyAsync(
                () -> database.query(sql -> withName(sql, text)), task -> new Thread(task, "berth-search").start());
        Set<AgentHit> found = new HashSet<>(present(database.transaction(sql -> withIdLike(sql, text, Set.of()))));
        Set<AgentHit> byName;
        try {
            byName = names.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        found.addAll(present(byName));
        // The others have left, or their rows spell their ids in another form than NFC.
        byName.removeIf(hit -> found.contains(hit) || hit.agent().chars().allMatch(sign -> sign < 0x80));
        if (!byName.isEmpty()) {
            found.addAll(present(database.transaction(sql -> withIdLike(sql, text, byName))));
        }
        return found;
    }

    /**
     * Those whose id matches, or is one of the keys in NFC. PostgreSQL cannot fold ids as names are folded, so all of them
     * come here, a thousand to a row with a line for each: those of the full result, and those of its amendments.
     */
    private Set<AgentHit> withIdLike(Sql sql, SearchText text, Set<AgentHit> keys) {
        Set<String> foldedKeys =
                keys.stream().map(hit -> SearchText.fold(hit.agent())).collect(Collectors.toSet());
        Set<AgentHit> found = new HashSet<>();
        sql.scan(
                BLOCKS_PER_FETCH,
                """
            select request_id, ids from (
                select request_id, full_result_id, coalesce(full_result_id, result_id) as id from berth_private.allocation
                where result_id is not null and %s
            ) as a, lateral (
                select (select string_agg(agent_id, chr(10)) from berth_private.placement
                        where result_id = a.id and ordinal between first and first + 999)
                from generate_series(0, (select max(ordinal) from berth_private.placement where result_id = a.id), 1000) first
                union all
                select string_agg(agent_id, chr(10)) from berth_private.placement_change
                where result_id = a.full_result_id group by hashtext(agent_id) & 1023
            ) as block (ids) where ids is not null
            """.formatted(searched),
                row -> {
                    String requestId = row.getString(1);
                    String block = row.getString(2);
                    if (keys.isEmpty() && !text.matches(block)) {
                        return true;
                    }
                    for (String agent : block.split("\n", -1)) {
                        String folded = SearchText.fold(agent);
                        boolean hit = text.matchesFolded(folded)
                                || (foldedKeys.contains(folded)
                                        && keys.contains(new AgentHit(requestId, Ids.normalise(agent))));
                        if (hit && found.size() < MOST_CANDIDATES) {
                            found.add(new AgentHit(requestId, agent));
                        }
                    }
                    return found.size() < MOST_CANDIDATES;
                },
                searchedParameter);
        return found;
    }

    /** Leaves out those that have withdrawn, and those that only another version has. */
    private List<AgentHit> present(Set<AgentHit> candidates) {
        if (candidates.isEmpty()) {
            return List.of();
        }
        return database.query(sql -> sql.list(
                """
            select request_id, agent_id from unnest(?::text[], ?::text[]) as hit (request_id, agent_id), lateral (
                select from berth.placements p where (p.request_id, p.agent_id) = (hit.request_id, hit.agent_id) limit 1
            ) as placement
            """,
                row -> new AgentHit(row.getString(1), row.getString(2)),
                candidates.stream().map(AgentHit::requestId).toArray(String[]::new),
                candidates.stream().map(AgentHit::agent).toArray(String[]::new)));
    }

    /** These have the agent's id in NFC, and some may have left the version. */
    private Set<AgentHit> withName(Sql sql, SearchText text) {
        String[] patterns = text.words().stream()
                .map(word -> "%" + word.replaceAll("[\\\\%_]", "\\\\$0") + "%")
                .toArray(String[]::new);

        return new HashSet<>(sql.list(
                """
            select request_id, key from berth_private.allocation
            join berth_private.allocation_profiles using (request_id)
                join (select id, root_id from berth_private.profile_set) as s on id = set_id,
            lateral (
                select key from berth_private.profile where root_id = s.root_id and is_agent and folded_name like all(?)
                offset 0
            ) as hit where\s""" + searched + " limit ?",
                row -> new AgentHit(row.getString(1), row.getString(2)),
                patterns,
                searchedParameter,
                MOST_CANDIDATES));
    }

    private List<Directory.Found> named(Collection<AgentHit> candidates) {
        List<Directory.Found> found = new ArrayList<>();
        candidates.stream()
                .collect(Collectors.groupingBy(
                        AgentHit::requestId, TreeMap::new, Collectors.mapping(AgentHit::agent, Collectors.toList())))
                .forEach((requestId, agents) -> {
                    StoredProfiles profiles = new StoredProfiles(database, requestId);
                    profiles.preload(agents);
                    agents.forEach(agent -> found.add(
                            new Directory.Found(agent, profiles.agent(agent).name(), requestId)));
                });
        return found;
    }
}
