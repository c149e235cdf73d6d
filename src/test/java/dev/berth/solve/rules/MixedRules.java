package dev.berth.solve.rules;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.market.rules.FamilyPattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Draws markets in which each rule, ties and very large amounts are switched on at random, in every combination. */
public final class MixedRules {
    private static final List<String> KINDS = List.of("x", "y");

    private final Random random;
    private final List<String> agents;
    private final List<String> hospitals;
    private final boolean hasSizes;
    private final boolean hasKinds;
    private final boolean hasHolders;
    private final boolean hasTies;
    private final int scale;

    private MixedRules(Random random, int agentCount, int hospitalCount) {
        this.random = random;
        agents = ids("a", agentCount);
        hospitals = ids("h", hospitalCount);
        hasSizes = chance(50);
        hasKinds = chance(40);
        hasHolders = chance(35);
        hasTies = chance(40);
        scale = chance(10) ? 50_000_000 : 1;
    }

    /** A market that exhaustive search can solve. */
    public static ObjectNode tiny(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        return new MixedRules(random, 4 + random.nextInt(4), 2 + random.nextInt(3)).instance();
    }

    public static ObjectNode withAgents(int count, long seed) {
        return new MixedRules(new Random(seed * 0x9E3779B97F4A7C15L), count, count / 3).instance();
    }

    private ObjectNode instance() {
        ObjectNode instance = JsonNodeFactory.instance.objectNode();
        agents.forEach(id -> fillAgent(instance.withArray("agents").addObject().put("id", id)));
        hospitals.forEach(
                id -> fillHospital(instance.withArray("hospitals").addObject().put("id", id)));
        for (String id : ids("q", chance(50) ? 1 + random.nextInt(hospitals.size() / 2 + 1) : 0)) {
            fillQuota(instance.withArray("quotas").addObject().put("id", id));
        }
        List<String> unattached = some(agents, chance(75) ? agents.size() * 3 / 4 : 0);
        while (unattached.size() >= 2) {
            List<String> members = unattached.subList(0, unattached.size() > 2 && chance(20) ? 3 : 2);
            fillFamily(instance.withArray("families").addObject().put("id", "f" + members.get(0)), members);
            members.clear();
        }
        if (chance(80)) {
            instance.set("masterList", order());
        }
        return instance;
    }

    private void fillAgent(ObjectNode agent) {
        if (hasKinds) {
            ObjectNode needs = agent.putObject("needs");
            for (String kind : some(KINDS, hasSizes && chance(40) ? 2 : 1)) {
                needs.put(kind, (hasSizes ? random.nextInt(3) : 1) * scale);
            }
        }
        if (!hasKinds || scale > 1 || (hasSizes && chance(30))) {
            agent.put("size", (hasSizes ? 1 + random.nextInt(3) : 1) * scale);
        }
        agent.set("preferences", withTies(some(hospitals, chance(5) ? 0 : 2 + random.nextInt(2))));
        if (hasHolders && chance(30)) {
            agent.put(chance(25) ? "pinned" : "holds", some(hospitals, 1).get(0));
        }
    }

    private void fillHospital(ObjectNode hospital) {
        boolean hasSeats = hasKinds && chance(80);
        if (hasSeats) {
            ObjectNode seats = hospital.putObject("seats");
            some(KINDS, chance(90) ? 2 : 1).forEach(kind -> seats.put(kind, capacity(2)));
        }
        if (!hasSeats || chance(40)) {
            hospital.put("capacity", capacity(hasSizes ? 4 : 2));
        }
        if (chance(80)) {
            hospital.set("preferences", order());
        }
    }

    private void fillQuota(ObjectNode quota) {
        some(hospitals, 1 + random.nextInt(3)).forEach(quota.putArray("hospitals")::add);
        quota.put("capacity", capacity(hasSizes ? 6 : 3));
        if (hasKinds && chance(40)) {
            some(KINDS, 1 + random.nextInt(2)).forEach(quota.putArray("kinds")::add);
        }
        if (chance(50)) {
            quota.set("preferences", order());
        }
    }

    private void fillFamily(ObjectNode family, List<String> members) {
        members.forEach(family.putArray("members")::add);
        if (chance(50)) {
            family.put("pattern", some(FamilyPattern.words(), 1).get(0));
            return;
        }
        for (int rows = 1 + random.nextInt(5); rows > 0; rows--) {
            ArrayNode row = family.withArray("preferences").addArray();
            members.forEach(
                    member -> row.add(chance(15) ? null : some(hospitals, 1).get(0)));
        }
    }

    private int capacity(int most) {
        return (chance(4) ? 0 : 1 + random.nextInt(most)) * scale + random.nextInt(scale);
    }

    private ArrayNode order() {
        return withTies(some(agents, agents.size() - (chance(15) ? 1 : 0)));
    }

    private ArrayNode withTies(List<String> ids) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (String id : ids) {
            ArrayNode tie =
                    hasTies && !list.isEmpty() && chance(45) ? (ArrayNode) list.get(list.size() - 1) : list.addArray();
            tie.add(id);
        }
        return list;
    }

    private List<String> some(List<String> all, int count) {
        List<String> shuffled = new ArrayList<>(all);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(count, all.size()));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private static List<String> ids(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(number -> prefix + number).toList();
    }
}
