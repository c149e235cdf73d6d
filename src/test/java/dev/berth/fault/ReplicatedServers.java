package dev.berth.fault;

import dev.berth.embedded.Endpoints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Servers as in production, and the faults that only those can have. */
final class ReplicatedServers implements Backing {
    private static final int LEASE_MILLIS = 1000 * Cluster.LEASE_SECONDS;

    /** Between two faults of the network, so that work gets done. */
    private static final int CALM_MILLIS = 350;

    private final PostgresPair postgres;
    private final ThreeBrokers kafka;

    ReplicatedServers(Path folder, Path postgresPrograms) throws IOException, InterruptedException {
        postgres = new PostgresPair(postgresPrograms, folder.resolve("postgres"));
        kafka = new ThreeBrokers(folder.resolve("kafka"));
    }

    @Override
    public Endpoints endpoints() {
        return new Endpoints(null, kafka.direct(), postgres.address(), "token");
    }

    @Override
    public Map<String, String> replicaSettings() {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                kafka.proxied(),
                "QUARKUS_DATASOURCE_JDBC_URL",
                postgres.jdbcUrl(),
                "BERTH_TOPICS_REPLICATION",
                "3",
                // Faults follow each other so closely that a good request could lose four workers in a row.
                "BERTH_WORK_ATTEMPTS",
                "20",
                "BERTH_API_QUEUE_LIMIT",
                "1000");
    }

    @Override
    public int shortestSessionMillis() {
        return 3000;
    }

    void strike(Fault fault, Random random, Runnable awaitProgress) throws IOException, InterruptedException {
        if (fault.isOfNetwork()) {
            boolean struck;
            do {
                struck = disturb(fault, random.nextBoolean() ? kafka.proxies : postgres.proxies, random);
            } while (!struck);
            Thread.sleep(CALM_MILLIS);
            return;
        }
        switch (fault) {
            case KILL_LEADER -> kafka.killLeader(random.nextBoolean() ? "berth.requests" : "berth.placements", random);
            case FAILOVER -> postgres.failOver();
            case SWITCHOVER -> postgres.switchOver(awaitProgress);
            case FULL_DISK -> postgres.fillDisk();

            default -> throw new IllegalArgumentException(fault.name());
        }
        awaitProgress.run();
    }

    @Override
    public void killKafka() {
        kafka.killAll();
    }

    @Override
    public void startKafka() throws IOException {
        kafka.startAll();
    }

    @Override
    public void killPostgres() {
        postgres.primary().kill();
    }

    @Override
    public void startPostgres() throws IOException, InterruptedException {
        postgres.primary().start();
    }

    @Override
    public void close() {
        kafka.close();
        postgres.close();
    }

    /**
     * Delays all connections to one kind of server, stalls about half, or cuts about half after the server has acted and
     * before its reply arrives. Returns whether any bytes were held up, since otherwise the fault does not count.
     */
    private static boolean disturb(Fault fault, List<FaultyProxy> network, Random random) throws InterruptedException {
        Random choice = new Random(random.nextLong());
        List<FaultyProxy.Wire> wires = network.stream()
                .flatMap(proxy -> proxy.wires().stream())
                .filter(wire -> fault == Fault.DELAY_NETWORK || choice.nextBoolean())
                .toList();
        int delay = fault == Fault.DELAY_NETWORK ? 20 + random.nextInt(300) : 0;
        for (FaultyProxy.Wire wire : wires) {
            wire.hit = false;
            wire.delayMillis = delay;
            wire.requestsStalled = fault == Fault.STALL_NETWORK;
            wire.repliesStalled = fault != Fault.DELAY_NETWORK;
        }
        // Most troubles are short, and one in thirty outlasts a lease.
        Thread.sleep(
                random.nextInt(30) == 0 ? LEASE_MILLIS + random.nextInt(LEASE_MILLIS / 2) : 200 + random.nextInt(300));
        for (FaultyProxy.Wire wire : wires) {
            if (fault == Fault.LOSE_REPLIES) {
                wire.cut();
            }
            wire.delayMillis = 0;
            wire.requestsStalled = false;
            wire.repliesStalled = false;
        }
        return wires.stream().anyMatch(wire -> wire.hit);
    }
}
