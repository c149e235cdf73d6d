package dev.berth.solve.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.market.Lottery;
import dev.berth.market.Ties;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/**
 * Judges matchings of a tiny market with rules, and finds its optima by trying every one. It reads the instance's JSON and
 * follows the definitions word for word, so it shares nothing with the reader, the solver or the verifier. A matching
 * maps each placed agent to its hospital.
 */
public final class RulesOracle {
    private static final String HOLDER = "";

    /** @param rank lower for an option that the applicant prefers */
    private record Option(Map<String, String> places, int rank) {}

    private record Applicant(List<String> members, List<Option> options) {}

    /** @param rank compared as text; null if the limit's order omits the agent */
    private record Claim(String agent, String limit, long capacity, long amount, String rank) {}

    /** The figures of a matching, with the sum of the ranks of the options granted. */
    public record Judgement(long size, int blocking, int blockingApplicants, boolean wasteful, int rankSum) {}

    private final JsonNode instance;
    private final String seed;
    private final Ties ties;
    private final Map<String, JsonNode> agents;
    private final Map<String, JsonNode> hospitals;
    private final Map<List<String>, List<Claim>> claimsOfPlace = new HashMap<>();
    private final Map<String, Long> heldLoads = new HashMap<>();
    private final List<Applicant> applicants = new ArrayList<>();

    public RulesOracle(JsonNode instance, String seed, Ties ties) {
        this.instance = instance;
        this.seed = seed;
        this.ties = ties;
        agents = byId(instance.path("agents"));
        hospitals = byId(instance.path("hospitals"));
        claims(staying(List.copyOf(agents.keySet())))
                .forEach(claim -> heldLoads.merge(claim.limit, claim.amount, Long::sum));
        List<String> singles = new ArrayList<>(agents.keySet());
        for (JsonNode family : instance.path("families")) {
            List<String> members = texts(family.get("members"));
            singles.removeAll(members);
            addApplicant(members, rows(family, members));
        }
        singles.forEach(agent -> addApplicant(List.of(agent), ownOptions(agent)));
    }

    /** Every way to give each applicant one of its options, whether or not it is within the limits. */
    List<Map<String, String>> candidates() {
        List<Map<String, String>> matchings = List.of(Map.of());
        for (Applicant applicant : applicants) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> matching : matchings) {
                for (Option option :
                        isWithinLimits(claims(matching)) ? applicant.options : applicant.options.subList(0, 1)) {
                    longer.add(new HashMap<>(matching));
                    longer.get(longer.size() - 1).putAll(option.places);
                }
            }
            matchings = longer;
        }
        return matchings;
    }

    public List<Judgement> nonWasteful() {
        return candidates().stream()
                .flatMap(matching -> judge(matching).stream())
                .filter(judgement -> !judgement.wasteful)
                .toList();
    }

    /** Nothing if the matching is not feasible. */
    Optional<Judgement> judge(Map<String, String> matching) {
        List<Claim> all = claims(matching);
        if (all.stream().anyMatch(claim -> claim.rank == null) || !isWithinLimits(all)) {
            return Optional.empty();
        }
        int blocking = 0;
        int blockingApplicants = 0;
        int rankSum = 0;
        boolean wasteful = false;
        for (Applicant applicant : applicants) {
            Map<String, String> places = new HashMap<>(matching);
            places.keySet().retainAll(applicant.members);
            Optional<Option> got = applicant.options.stream()
                    .filter(option -> option.places.equals(places))
                    .findFirst();
            if (got.isEmpty()) {
                return Optional.empty();
            }
            List<Claim> others = all.stream()
                    .filter(claim -> !applicant.members.contains(claim.agent))
                    .toList();
            int before = blocking;
            for (Option option : applicant.options) {
                if (option.rank < got.get().rank && fits(option, others, false)) {
                    blocking++;
                    wasteful |= fits(option, others, true);
                }
            }
            blockingApplicants += blocking > before ? 1 : 0;
            rankSum += got.get().rank;
        }
        long size = matching.keySet().stream().mapToLong(this::size).sum();
        return Optional.of(new Judgement(size, blocking, blockingApplicants, wasteful, rankSum));
    }

    private boolean fits(Option option, List<Claim> others, boolean intoFreeSeats) {
        for (List<Claim> joint : claims(option.places).stream()
                .collect(Collectors.groupingBy(Claim::limit))
                .values()) {
            String worst = Collections.max(joint.stream().map(Claim::rank).toList());
            List<Claim> together = new ArrayList<>(joint);
            others.stream()
                    .filter(other -> other.limit.equals(joint.get(0).limit))
                    .filter(other -> intoFreeSeats || other.rank.compareTo(worst) <= 0)
                    .forEach(together::add);
            if (!isWithinLimits(together)) {
                return false;
            }
        }
        return true;
    }

    private boolean isWithinLimits(List<Claim> claims) {
        Map<String, Long> loads = new HashMap<>();
        for (Claim claim : claims) {
            boolean overHeld = heldLoads.getOrDefault(claim.limit, 0L) > claim.capacity;
            long load = loads.merge(claim.limit, claim.amount, Long::sum);
            if (overHeld ? !HOLDER.equals(claim.rank) : load > claim.capacity) {
                return false;
            }
        }
        return true;
    }

    private void addApplicant(List<String> members, List<Option> listed) {
        Map<String, String> staying = staying(members);
        List<Option> options = new ArrayList<>();
        int stayRank = listed.stream().mapToInt(Option::rank).max().orElse(0) + 1;
        for (Option option : listed) {
            Map<String, String> places = new HashMap<>(staying);
            places.putAll(option.places);
            boolean movesPinned = members.stream()
                    .anyMatch(agent -> agents.get(agent).has("pinned")
                            && !places.get(agent).equals(held(agent)));
            boolean omitted = places.entrySet().stream()
                            .anyMatch(place -> rankAtHospital(place.getKey(), place.getValue()) == null)
                    || claims(places).stream().anyMatch(claim -> claim.rank == null);
            if (places.equals(staying)) {
                stayRank = Math.min(stayRank, option.rank);
            } else if (option.rank <= stayRank
                    && !movesPinned
                    && !omitted
                    && options.stream().noneMatch(earlier -> earlier.places.equals(places))) {
                options.add(new Option(places, option.rank));
            }
        }
        options.add(new Option(staying, stayRank));
        applicants.add(new Applicant(members, options));
    }

    private List<Option> ownOptions(String agent) {
        List<Option> options = new ArrayList<>();
        int position = 0;
        for (JsonNode entry : agents.get(agent).path("preferences")) {
            position++;
            for (String hospital : texts(entry).stream()
                    .sorted(Comparator.comparing(id -> ticket(agent, id)))
                    .toList()) {
                options.add(new Option(Map.of(agent, hospital), ties == Ties.LOTTERY ? options.size() + 1 : position));
            }
        }
        return options;
    }

    private List<Option> rows(JsonNode family, List<String> members) {
        List<List<String>> rows = new ArrayList<>();
        family.path("preferences").forEach(row -> rows.add(texts(row)));
        if (family.has("pattern")) {
            List<List<String>> lists = members.stream()
                    .map(agent -> ownOptions(agent).stream()
                            .map(option -> option.places.get(agent))
                            .toList())
                    .toList();
            rows.addAll(OraclePatterns.rows(family.get("pattern").asText(), lists));
        }
        List<Option> options = new ArrayList<>();
        for (List<String> row : rows) {
            Map<String, String> places = new HashMap<>();
            for (int member = 0; member < row.size(); member++) {
                places.put(members.get(member), row.get(member));
            }
            places.values().removeIf(hospital -> hospital == null);
            options.add(new Option(places, options.size() + 1));
        }
        return options;
    }

    private Map<String, String> staying(List<String> members) {
        return members.stream()
                .filter(agent -> held(agent) != null)
                .collect(Collectors.toMap(agent -> agent, this::held));
    }

    private List<Claim> claims(Map<String, String> places) {
        List<Claim> claims = new ArrayList<>();
        places.forEach((agent, hospital) ->
                claims.addAll(claimsOfPlace.computeIfAbsent(List.of(agent, hospital), key -> claims(agent, hospital))));
        return claims;
    }

    private List<Claim> claims(String agent, String id) {
        JsonNode hospital = hospitals.get(id);
        JsonNode needs = agents.get(agent).path("needs");
        String rank = rankAtHospital(agent, id);
        List<Claim> claims = new ArrayList<>();
        if (hospital.has("capacity")) {
            claims.add(new Claim(agent, id, hospital.get("capacity").asLong(), size(agent), rank));
        }
        if (hospital.has("seats")) {
            needs.properties()
                    .forEach(need -> claims.add(new Claim(
                            agent,
                            id + "/" + need.getKey(),
                            hospital.get("seats").path(need.getKey()).asLong(),
                            need.getValue().asLong(),
                            rank)));
        }
        for (JsonNode quota : quotasOf(id)) {
            List<String> shared = texts(quota.get("hospitals"));
            long amount = quota.has("kinds")
                    ? texts(quota.get("kinds")).stream()
                            .mapToLong(kind -> needs.path(kind).asLong())
                            .sum()
                    : size(agent);
            JsonNode inherited = shared.size() == 1 ? orderOfHospital(id) : instance.get("masterList");
            JsonNode order = quota.has("preferences") ? quota.get("preferences") : inherited;
            String quotaRank = shared.contains(held(agent)) ? HOLDER : rank(agent, order);
            claims.add(new Claim(
                    agent, "quota " + quota.get("id"), quota.get("capacity").asLong(), amount, quotaRank));
        }
        claims.removeIf(claim -> claim.amount == 0);
        return claims;
    }

    private String rankAtHospital(String agent, String hospital) {
        return hospital.equals(held(agent)) ? HOLDER : rank(agent, orderOfHospital(hospital));
    }

    private JsonNode orderOfHospital(String id) {
        List<JsonNode> ordered =
                quotasOf(id).stream().filter(quota -> quota.has("preferences")).toList();
        JsonNode inherited = ordered.size() == 1 ? ordered.get(0).get("preferences") : instance.get("masterList");
        return hospitals.get(id).has("preferences") ? hospitals.get(id).get("preferences") : inherited;
    }

    /** @param order null if all agents are tied */
    private String rank(String agent, JsonNode order) {
        for (int tier = 0; order == null || tier < order.size(); tier++) {
            if (order == null || texts(order.get(tier)).contains(agent)) {
                return (1_000 + tier) + (ties == Ties.LOTTERY ? ticket(agent) : "");
            }
        }
        return null;
    }

    private List<JsonNode> quotasOf(String hospital) {
        return StreamSupport.stream(instance.path("quotas").spliterator(), false)
                .filter(quota -> texts(quota.get("hospitals")).contains(hospital))
                .toList();
    }

    private long size(String id) {
        long needs = 0;
        for (JsonNode need : agents.get(id).path("needs")) {
            needs += need.asLong();
        }
        return agents.get(id).path("size").asLong(Math.max(1, needs));
    }

    private String held(String id) {
        return agents.get(id).path("pinned").asText(agents.get(id).path("holds").asText(null));
    }

    private String ticket(String... ids) {
        return HexFormat.of()
                .formatHex(Lottery.sha256().digest((seed + "\n" + String.join("\n", ids)).getBytes(UTF_8)));
    }

    private static Map<String, JsonNode> byId(JsonNode rows) {
        Map<String, JsonNode> byId = new TreeMap<>();
        rows.forEach(row -> byId.put(row.get("id").asText(), row));
        return byId;
    }

    /** The texts of an array, or a single text as a list of one. */
    private static List<String> texts(JsonNode node) {
        List<String> texts = new ArrayList<>();
        (node.isArray() ? node : List.of(node)).forEach(item -> texts.add(item.asText(null)));
        return texts;
    }
}
