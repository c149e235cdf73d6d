package dev.berth.fault;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.embedded.ServiceProcess;
import dev.berth.service.Client;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Sends requests through Kafka and the API while faults strike, then checks that nothing was lost or decided twice. */
final class FaultRun implements AutoCloseable {

    private static final long API_PAUSE_MILLIS = 500;

    /** Records go to Kafka in small batches, which cost the service far less than single ones. */
    private static final long KAFKA_PAUSE_MILLIS = 200;

    private static final int LARGEST_BATCH = 200;

    final Ledger ledger = new Ledger();
    final Cluster cluster;
    final Client client;
    final Reckoning reckoning;

    /** How often each kind of fault has struck. */
    final Map<Fault, Integer> struck = new ConcurrentSkipListMap<>();

    int recordsPerSecond = 16;

    private final Random random;
    private final Traps traps;
    private final List<Future<?>> unconfirmed = new ArrayList<>();
    private final Traffic throughKafka;
    private final Traffic throughApi;
    private volatile boolean flowing;
    private volatile boolean queueIsFull;
    private int apiCalls;

    /** Starts no replica yet. */
    FaultRun(Path folder, Backing servers, long seed, Sabotage sabotage) throws IOException {
        traps = new Traps(folder.resolve("traps"));
        List<Rule> rules = new ArrayList<>(traps.rules());
        rules.addAll(sabotage.rules());
        random = new Random(seed);
        cluster = new Cluster(folder, servers, rules, sabotage.properties());

        client = new Client(cluster.endpoints()).reusingConnections();
        reckoning = new Reckoning(client, ledger);
        throughKafka = new Traffic(
                "kafka", (key, value) -> unconfirmed.add(client.sendLater(key, value)), true, ledger, seed + 1);
        throughApi = new Traffic("api", (key, value) -> post(value), false, ledger, seed + 2);
    }

    /**
     * Injects so many faults, with traffic flowing throughout. Those of the network follow each other without a break,
     * and meanwhile so do the others, which take far longer. So many faults strike while another is under way.
     */
    void inject(int faults, List<Fault> kinds) throws Exception {
        AtomicInteger begun = new AtomicInteger();
        ExecutorService threads = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "fault-run");
            thread.setDaemon(true);
            return thread;
        });
        CompletionService<Void> tasks = new ExecutorCompletionService<>(threads);
        Collection<List<Fault>> lanes = kinds.stream()
                .collect(Collectors.groupingBy(Fault::isOfNetwork, TreeMap::new, Collectors.toList()))
                .values();
        flowing = true;
        cluster.failedStartsAllowed = lanes.size() > 1 ? 5 : 0;
        try {
            tasks.submit(this::flowThroughKafka);
            tasks.submit(this::flowThroughApi);
            for (List<Fault> lane : lanes) {
                Random own = new Random(random.nextLong());
                tasks.submit(() -> strikeInRounds(lane, own, begun, faults));
            }
            // The senders end before this only by an error.
            for (int ended = 0; ended < lanes.size(); ended++) {
                tasks.take().get();
            }
            flowing = false;
            tasks.take().get();
            tasks.take().get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof AssertionError violation ? violation : new AssertionError(e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    void amendOneMarketIn(int markets) {
        throughKafka.amendOneMarketIn = markets;
        throughApi.amendOneMarketIn = markets;
    }

    /** Sends records as fast as the broker takes them, without faults. */
    void burst(int records) throws InterruptedException, ExecutionException {
        for (int i = 0; i < records; i++) {
            throughKafka.sendOne();
        }
        for (Future<?> sent : unconfirmed) {
            sent.get();
        }
        unconfirmed.clear();
    }

    void drain() {
        reckoning.drain(cluster.endpoints().kafka());
    }

    void check() throws SQLException {
        drain();
        reckoning.check();
        assertThat(cluster.auditFailures(client))
                .as("failures of the audit log")
                .isEmpty();
    }

    @Override
    public void close() {
        client.close();
        cluster.close();
    }

    /** Each round has every kind once, in a new order. */
    private Void strikeInRounds(List<Fault> kinds, Random random, AtomicInteger begun, int faults) throws Exception {
        Nemesis nemesis = new Nemesis(cluster, traps, client, ledger, random);
        List<Fault> round = new ArrayList<>(kinds);
        for (int i = 0, number; (number = begun.incrementAndGet()) <= faults; i++) {
            if (i % round.size() == 0) {
                Collections.shuffle(round, random);
            }
            Fault fault = round.get(i % round.size());
            System.err.printf(
                    "%tT fault %d: %s, after %d requests%n",
                    System.currentTimeMillis(), number, fault, ledger.accepted.size());
            nemesis.strike(fault);
            struck.merge(fault, 1, Integer::sum);
        }
        return null;
    }

    /** Keeps to the rate, and makes up for the time in which no broker took a record or the queue was full. */
    private Void flowThroughKafka() throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        for (long sent = 0; flowing; Thread.sleep(KAFKA_PAUSE_MILLIS)) {
            long due = (System.nanoTime() - start) * recordsPerSecond / 1_000_000_000 - sent;
            int records = queueIsFull ? 0 : (int) Math.min(due, LARGEST_BATCH);
            burst(records);
            sent += records;
        }
        return null;
    }

    private Void flowThroughApi() throws InterruptedException {
        for (; flowing; Thread.sleep(API_PAUSE_MILLIS)) {
            throughApi.sendOne();
        }
        return null;
    }

    /** Tries the replicas in turn, as a client behind a load balancer would, until one answers 202. */
    private void post(byte[] value) throws InterruptedException {
        for (int tries = 0; tries < 1000; tries++) {
            ServiceProcess replica =
                    cluster.replicas().get(apiCalls++ % cluster.replicas().size());
            HttpRequest request = HttpRequest.newBuilder(URI.create(replica.http() + "/api/v1/allocations"))
                    .header("Authorization", "Bearer " + cluster.endpoints().token())
                    .header("Content-Type", "application/json")
                    .timeout(Duration.ofSeconds(3))
                    .POST(HttpRequest.BodyPublishers.ofByteArray(value))
                    .build();
            try {
                int status = Cluster.HTTP
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                queueIsFull = status == 429;
                if (status == 202) {
                    return;
                }
                assertThat(status).as("the answer to a good request").matches(code -> code == 429 || code >= 500);
            } catch (IOException unknownOutcome) {
                // It may have been stored or not. Sending it again is safe either way.
            }
            Thread.sleep(200);
        }
        throw new IllegalStateException("No replica accepted the request");
    }
}
