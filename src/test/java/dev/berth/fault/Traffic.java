package dev.berth.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.allocate.Options;
import dev.berth.allocate.Round;
import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.Placement;
import dev.berth.market.amend.Amendment;
import dev.berth.market.amend.RandomAmendments;
import dev.berth.market.amend.Rerun;
import dev.berth.service.Requests;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;

/** A seeded stream of requests: new markets, new versions, amendments, repeats, and bad records. It replays each
 * amendment on its own copy of the market, to know the placements that the service must reach.
 */
final class Traffic {
    private static final int MARKETS_IN_USE = 12;
    private static final int REQUESTS_PER_MARKET = 8;

    /** A way into the service. The run fails unless the record is accepted in the end. */
    interface Door {
        void send(String key, byte[] value) throws InterruptedException;
    }

    private final String name;
    private final Door door;
    private final boolean withBadRecords;
    private final Ledger ledger;
    private final Random random;
    private final Map<String, Integer> versions = new HashMap<>();
    private final List<ObjectNode> sent = new ArrayList<>();
    private final Map<String, Round> rounds = new HashMap<>();
    private final RandomAmendments amendments;
    private int serial;

    /** One market in so many gets amendments and reruns. With 0 none does, as a release without them needs. */
    volatile int amendOneMarketIn = 1;

    Traffic(String name, Door door, boolean withBadRecords, Ledger ledger, long seed) {
        this.name = name;
        this.door = door;
        this.withBadRecords = withBadRecords;
        this.ledger = ledger;
        this.random = new Random(seed);
        this.amendments = new RandomAmendments(seed);
    }

    void sendOne() throws InterruptedException {
        String id = name + "-" + serial++;
        int roll = sent.isEmpty() ? 100 : random.nextInt(100);
        if (roll < 10) {
            send(earlier());
        } else if (roll < 16 && withBadRecords) {
            sendBad(id, roll % 3);
        } else {
            sendGood(id);
        }
    }

    private void sendGood(String id) throws InterruptedException {
        // Markets go out of use as the run goes on, so that a stale last placement is not healed by a later version.
        int number = sent.size() / REQUESTS_PER_MARKET + random.nextInt(MARKETS_IN_USE);
        String market = name + "-market-" + number;
        boolean amending = amendOneMarketIn > 0 && number % amendOneMarketIn == 0;
        Round before = rounds.get(market);
        int roll = amending && before != null && before.instance().agents().count() > 0 ? random.nextInt(20) : 20;
        if (roll == 0 && withBadRecords) {
            // It is never sent twice: a rejection frees its id, so that would be a new request.
            send(Requests.amendment(id, market, "{'withdraw': ['nobody']}"));
            ledger.inapplicable.put(
                    id, new Ledger.Accepted(market, versions.merge(market, 1, Integer::sum), List.of()));
        } else if (roll < 12) {
            Amendment amendment =
                    amendments.next(before.instance(), before.result().placed().matching());
            sendVersion(Requests.amendment(id, market, amendment), before.amend(id, amendment));
            ledger.amendments.incrementAndGet();
        } else if (roll < 14) {
            Instance instance = randomInstance();
            ObjectNode request = Requests.request(id, market, instance);
            request.putObject("options").put("rerun", "keep");
            sendVersion(request, before.rerun(id, instance, Rerun.KEEP));
        } else {
            Instance instance = randomInstance();
            sendVersion(Requests.request(id, market, instance), Round.first(id, instance, Options.DEFAULT));
        }
    }

    private void sendVersion(ObjectNode request, Round round) throws InterruptedException {
        String market = request.get("market").asText();
        List<String> placements = new ArrayList<>();
        for (Placement p : Placement.of(round.result().placed().matching())) {
            placements.add(p.agent() + " " + p.size() + " "
                    + (p.hospital() == null ? "null null" : p.hospital() + " " + p.choice()));
        }
        send(request);
        sent.add(request);
        rounds.put(market, round);
        ledger.accepted.put(
                round.name(), new Ledger.Accepted(market, versions.merge(market, 1, Integer::sum), placements));
    }

    private void sendBad(String id, int kind) throws InterruptedException {
        ObjectNode request = earlier().deepCopy();
        String value = switch (kind) {
            case 0 -> "not JSON " + id;
            case 1 -> request.put("requestedBy", id).toString();
            default -> {
                ledger.rejected.add(id);
                yield request.put("id", id).put("publish", "never").toString();
            }
        };
        door.send(request.get("market").asText(), value.getBytes(UTF_8));
        ledger.deadLetters.add(value);
    }

    private void send(ObjectNode request) throws InterruptedException {
        door.send(request.get("market").asText(), request.toString().getBytes(UTF_8));
    }

    private ObjectNode earlier() {
        return sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), 50)));
    }

    private Instance randomInstance() {
        List<String> hospitals = new ArrayList<>(List.of("h1", "h2", "h3"));
        StringJoiner agents = new StringJoiner("; ");
        for (int agent = 0; agent < 12; agent++) {
            if (random.nextInt(6) > 0) {
                Collections.shuffle(hospitals, random);
                agents.add("a" + agent + "*" + (1 + random.nextInt(3)) + ": " + String.join(" ", hospitals));
            }
        }
        return Markets.instance(agents + " | h1*4; h2*6; h3*7");
    }
}
