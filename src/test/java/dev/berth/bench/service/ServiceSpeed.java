package dev.berth.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.embedded.Endpoints;
import dev.berth.embedded.Servers;
import dev.berth.embedded.ServiceProcess;
import dev.berth.release.FirstRelease;
import dev.berth.service.Client;
import dev.berth.service.Requests;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** The service's rows of the speed benchmark, on embedded servers with fsync on. Each alternates its two sides. */
public final class ServiceSpeed implements AutoCloseable {
    private static final int BURST = 10_000;
    /** On two cores, Java's compiler competes with the service for about this long. */
    private static final int WARM_BURSTS = 8;

    private static final int ROUND_TRIPS = 200;
    private static final List<String> HEAP = List.of("-Xmx2g");

    /** The median seconds of Berth's side and of the other. */
    public record Seconds(double berth, double other) {}

    private final Path folder = Files.createTempDirectory(Path.of("target"), "bench-");
    private final Servers servers = Servers.start(folder);

    private final Endpoints endpoints;
    private final Client client;
    private final BareLoop bareLoop;
    private final Random random = new Random(1);
    private ServiceProcess service;
    private int serial;

    /** Starts this build's service or, if it is given, that of release 1. */
    public ServiceSpeed(FirstRelease release) throws IOException, InterruptedException, ExecutionException {
        Path log = folder.resolve("service.log");
        service = (release == null
                        ? ServiceProcess.launch(servers.serviceEnvironment(), 0, HEAP, log)
                        : release.launch(servers.serviceEnvironment(), HEAP, log))
                .awaitReady();
        endpoints = servers.endpoints().withHttp(service.http());
        endpoints.write(folder);
        client = new Client(endpoints);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", endpoints.kafka()))) {
            admin.createTopics(
                            List.of(new NewTopic(BareLoop.IN, 3, (short) 1), new NewTopic(BareLoop.OUT, 3, (short) 1)))
                    .all()
                    .get();
        }
        bareLoop = new BareLoop(endpoints);
        new Thread(bareLoop, "bare-loop").start();
        Client.eventually()
                .until(() -> !client.rows("select from pg_tables where tablename = 'bare'")
                        .isEmpty());
    }

    /** Seconds for each request of a burst, until its events are out and its audit entries are in the signed log. */
    public Seconds sustained(int rounds) {
        double[] berth = new double[rounds];
        double[] bare = new double[rounds];
        try (Wire toBerth = berthWire();
                Wire toBare = bareWire()) {
            for (int round = -WARM_BURSTS; round < rounds; round++) {
                List<Wire.Message> requests = requests(BURST);
                long start = System.nanoTime();
                toBerth.exchange(requests);
                awaitIdle();
                long middle = System.nanoTime();
                toBare.exchange(requests);
                berth[Math.max(round, 0)] = (middle - start) / 1e9 / BURST;
                bare[Math.max(round, 0)] = (System.nanoTime() - middle) / 1e9 / BURST;

                System.err.printf(
                        "  burst: Berth %.0f/s, bare loop %.0f/s%n",
                        1 / berth[Math.max(round, 0)], 1 / bare[Math.max(round, 0)]);
            }
        }
        return new Seconds(median(berth), median(bare));
    }

    /**
     * The same seconds in the first burst after this service is started anew, and on a warm service with servers of its
     * own, just before and after. This one's servers stay up, as in a rollout, and first get as many rows as the other's.
     */
    public Seconds firstBurstAgainst(ServiceSpeed warm, int rounds) throws IOException, InterruptedException {
        for (int burst = 0; burst < WARM_BURSTS; burst++) {
            timeBurst();
            warm.timeBurst();
        }
        double[] first = new double[rounds];
        double[] later = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            double before = warm.timeBurst();
            restart();
            first[round] = timeBurst();
            later[round] = (before + warm.timeBurst()) / 2;
            System.err.printf("  first burst: %.0f/s against %.0f/s%n", 1 / first[round], 1 / later[round]);
        }
        return new Seconds(median(first), median(later));
    }

    /** The same seconds for each request, here and on another service with servers of its own. */
    public Seconds sustainedAgainst(ServiceSpeed other, int rounds) {
        double[] ours = new double[rounds];
        double[] theirs = new double[rounds];
        for (int round = -WARM_BURSTS; round < rounds; round++) {
            ours[Math.max(round, 0)] = timeBurst();
            theirs[Math.max(round, 0)] = other.timeBurst();
            System.err.printf(
                    "  burst: %.0f/s against %.0f/s%n", 1 / ours[Math.max(round, 0)], 1 / theirs[Math.max(round, 0)]);
        }
        return new Seconds(median(ours), median(theirs));
    }

    public SeasonSpeed season() {
        return new SeasonSpeed(endpoints, client, this::awaitIdle);
    }

    /** Seconds from sending one request to reading its committed matching event, with nothing else going on. */
    public Seconds roundTrip() throws InterruptedException {
        double[] berth = new double[ROUND_TRIPS];
        double[] bare = new double[ROUND_TRIPS];
        try (Wire toBerth = berthWire();
                Wire toBare = bareWire()) {
            for (int trip = -ROUND_TRIPS; trip < ROUND_TRIPS; trip++) {
                List<Wire.Message> request = requests(1);
                berth[Math.max(trip, 0)] = timeAfterRest(toBerth, request);
                bare[Math.max(trip, 0)] = timeAfterRest(toBare, request);
            }
        }
        return new Seconds(median(berth), median(bare));
    }

    /** Seconds from starting {@code berth submit} to the last placement event, and for {@code berth solve}. */
    public Seconds submitted(Path market, int agents, int rounds) throws IOException, InterruptedException {
        double[] submit = new double[rounds];
        double[] solve = new double[rounds];
        try (Wire placements = new Wire(endpoints, "berth.requests", "berth.placements")) {
            for (int round = -2; round < rounds; round++) {
                long start = System.nanoTime();
                berth("submit", market.toString(), "--data", folder.toString(), "--id", "large-" + serial++);
                placements.await(agents);
                submit[Math.max(round, 0)] = (System.nanoTime() - start) / 1e9;
                awaitIdle();
                // Otherwise the next round would find its instance stored already.
                client.sql(sql -> {
                    sql.execute(
                            "update berth_private.allocation set instance_hash = null where request_id like 'large-%'");
                    sql.execute("delete from berth_private.instance where agents = ?", agents);
                    return true;
                });
                start = System.nanoTime();
                berth(
                        "solve",
                        market.toString(),
                        "--out",
                        folder.resolve("result.json").toString());
                solve[Math.max(round, 0)] = (System.nanoTime() - start) / 1e9;
            }
        }
        return new Seconds(median(submit), median(solve));
    }

    @Override
    public void close() throws IOException {
        bareLoop.stop();
        client.close();
        service.close();
        servers.close();
    }

    private void restart() throws IOException, InterruptedException {
        service.close();
        service = ServiceProcess.launch(
                        servers.serviceEnvironment(),
                        URI.create(endpoints.http()).getPort(),
                        HEAP,
                        folder.resolve("service.log"))
                .awaitReady();
        // The answer to one request shows that it has joined its consumer group.
        try (Wire wire = berthWire()) {
            wire.exchange(requests(1));
        }
    }

    private double timeBurst() {
        try (Wire wire = berthWire()) {
            List<Wire.Message> requests = requests(BURST);
            long start = System.nanoTime();
            wire.exchange(requests);
            awaitIdle();
            return (System.nanoTime() - start) / 1e9 / BURST;
        }
    }

    private Wire berthWire() {
        return new Wire(endpoints, "berth.requests", "berth.matchings");
    }

    private Wire bareWire() {
        return new Wire(endpoints, BareLoop.IN, BareLoop.OUT);
    }

    private void awaitIdle() {
        String waiting =
                "select 1 from berth_private.audit_pending union all select 1 from berth_private.outbox limit 1";
        Client.eventually().pollDelay(Duration.ZERO).until(() -> client.rows(waiting), List::isEmpty);
    }

    private static double timeAfterRest(Wire wire, List<Wire.Message> request) throws InterruptedException {
        Thread.sleep(40);
        long start = System.nanoTime();
        wire.exchange(request);
        return (System.nanoTime() - start) / 1e9;
    }

    private static void berth(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("./berth"));
        command.addAll(List.of(words));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed: " + output);
        }
    }

    /** Each is a market of its own: ten agents of sizes 1 to 3, three hospitals, and unrelated priorities. */
    private List<Wire.Message> requests(int count) {
        List<String> agents = new ArrayList<>(List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j"));
        List<String> hospitals = new ArrayList<>(List.of("x", "y", "z"));
        List<Wire.Message> requests = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            StringJoiner agentRows = new StringJoiner("; ");
            StringJoiner hospitalRows = new StringJoiner("; ");
            for (String agent : agents) {
                Collections.shuffle(hospitals, random);
                agentRows.add(agent + "*" + (1 + random.nextInt(3)) + ": " + String.join(" ", hospitals));
            }
            for (String hospital : hospitals) {
                Collections.shuffle(agents, random);
                hospitalRows.add(hospital + "*" + (4 + random.nextInt(4)) + ": " + String.join(" ", agents));
            }
            String id = "small-" + serial++;
            requests.add(new Wire.Message(
                    id,
                    Requests.request(id, id, agentRows + " | " + hospitalRows)
                            .toString()
                            .getBytes(UTF_8)));
        }
        return requests;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
