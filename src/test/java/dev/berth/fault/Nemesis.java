package dev.berth.fault;

import static dev.berth.service.Client.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.embedded.ServiceProcess;
import dev.berth.service.Client;
import dev.berth.service.publish.Event;
import dev.berth.service.publish.Outbox;
import dev.berth.service.publish.Topic;
import dev.berth.service.store.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.TopicPartition;

/** Injects one fault at a time, sees that it takes effect, and ends it. */
final class Nemesis {
    /** The pause gives whatever is under way, such as an early acknowledgement, the time to take effect. */
    private static final String KILL = "sleep 0.3; kill -s KILL $PPID";

    /** A process stops a moment after the signal. Until then the trapped thread must not go on. */
    private static final String FREEZE = "kill -s STOP $PPID; sleep 0.5";

    private final Cluster cluster;
    private final Traps traps;
    private final Client client;
    private final Ledger ledger;
    private final Random random;

    Nemesis(Cluster cluster, Traps traps, Client client, Ledger ledger, Random random) {
        this.cluster = cluster;
        this.traps = traps;
        this.client = client;
        this.ledger = ledger;
        this.random = random;
    }

    void strike(Fault fault) throws IOException, InterruptedException, SQLException {
        switch (fault) {
            case KILL_IN_INTAKE -> killAt(Point.INTAKE_BEFORE_COMMIT);
            case KILL_BEFORE_ACKNOWLEDGING -> killAt(Point.INTAKE_BEFORE_ACKNOWLEDGING);
            case KILL_WHILE_SOLVING -> killAt(Point.SOLVING);
            case KILL_WHILE_COMMITTING -> killAt(Point.STORING);
            case KILL_WHILE_AMENDING -> killAt(Point.STORING_RERUN);
            case KILL_WHILE_SIGNING -> killAt(Point.SIGNING);
            case KILL_WHILE_RELAYING -> killAt(Point.RELAY_BEFORE_COMMIT);
            case KILL_AFTER_RELAYING -> killAt(Point.RELAY_BEFORE_DELETING);
            case KILL_AT_RANDOM -> killAtRandom();
            case FREEZE_WORKER -> freezeWorker();
            case FREEZE_IN_TRANSACTION -> freezeUntilOthersMoveOn(Point.STORING);
            case FREEZE_WHILE_AMENDING -> freezeUntilOthersMoveOn(Point.BEFORE_STORING_RERUN);
            case FREEZE_RELAY -> freezeUntilOthersMoveOn(Point.RELAY_BEFORE_SENDING);
            case FREEZE_IN_INTAKE -> freezeIntake();
            case KILL_POSTGRES -> {
                cluster.servers().killPostgres();
                awaitUnreadyButAlive();
                cluster.servers().startPostgres();
            }
            case KILL_KAFKA -> {
                cluster.servers().killKafka();
                awaitUnreadyButAlive();
                cluster.servers().startKafka();
            }
            case LATE_COMMIT -> commitLate();
            case ROLLING_RESTART -> restartInTurn();
            default -> ((ReplicatedServers) cluster.servers()).strike(fault, random, this::awaitProgress);
        }
        if (!fault.isOfNetwork()) {
            assertThat(cluster.revive())
                    .as("replicas that died of " + fault + " by themselves")
                    .isZero();
            cluster.awaitReady();
        }
    }

    /** Each comes back as this build, so for replicas of an earlier release this is a rolling upgrade. */
    private void restartInTurn() throws IOException, InterruptedException {
        for (int replica = 0; replica < cluster.replicas().size(); replica++) {
            awaitProgress();
            cluster.restart(replica, Map.of());
        }
    }

    /** Waits until a request that is received from now on has been decided, and all events so far have been relayed. */
    private void awaitProgress() {
        long last = eventually()
                .ignoreExceptions()
                .until(
                        () -> client.sql(
                                sql -> sql.number("select coalesce(max(id), 0) from berth_private.audit_entry")),
                        id -> true);
        eventually()
                .ignoreExceptions()
                .alias("progress")
                .until(() -> !client.rows("""
            select from berth_private.audit_entry e,
                lateral (select finished_at from berth_private.allocation where request_id = e.request_id limit 1) a
            where e.id > ? and e.type = 'received' and a.finished_at is not null limit 1
            """, last).isEmpty());

        client.awaitRelayed();
    }

    private void killAt(Point point) throws IOException {
        long victim = traps.spring(point, KILL);
        eventually()
                .until(() -> cluster.replicas().stream()
                        .noneMatch(replica -> replica.process().pid() == victim
                                && replica.process().isAlive()));
        assertThat(cluster.revive()).isOne();
    }

    private void killAtRandom() throws IOException, InterruptedException {
        Thread.sleep(random.nextInt(1000));
        cluster.replicas().get(random.nextInt(cluster.replicas().size())).kill();
        assertThat(cluster.revive()).isOne();
    }

    /** The worst moment to wake up: another worker has the job and has not finished it, so only the lease tells. */
    private void freezeWorker() throws IOException, InterruptedException {
        eventually()
                .until(
                        () -> client.rows("select from berth_private.job where lost_leases > 0"
                                + " or lease_until < now() + interval '2 seconds'"),
                        List::isEmpty);
        long victim = traps.spring(Point.BEFORE_STORING, FREEZE);
        traps.spring(Point.SOLVING_AGAIN, "sleep 2");
        Cluster.signal(victim, "CONT");
        Thread.sleep(2000);
    }

    /** The others must get past the frozen replica's locks while it is still frozen. */
    private void freezeUntilOthersMoveOn(Point point) throws IOException, InterruptedException {
        long victim = traps.spring(point, FREEZE);
        Thread.sleep(1000);
        String last = client.rows("select coalesce(max(position), 0) from berth_private.job")
                .get(0);
        client.awaitNone("berth_private.job where position <= ?::bigint", last);
        client.awaitRelayed();
        Cluster.signal(victim, "CONT");
    }

    /** It wakes with a poll in hand, after others have taken over its partitions and have stored all that was sent. */
    private void freezeIntake() throws IOException, InterruptedException {
        long victim = traps.spring(Point.INTAKE_BEFORE_ACKNOWLEDGING, FREEZE);
        Thread.sleep(1000);
        Map<TopicPartition, Long> ends = client.ends("berth.requests");
        try (CommittedOffsets committed =
                new CommittedOffsets(cluster.endpoints().kafka())) {
            eventually().alias("others past the frozen intake").until(() -> committed.haveReached(ends));
        }
        Cluster.signal(victim, "CONT");
    }

    private void awaitUnreadyButAlive() throws IOException, InterruptedException {
        for (ServiceProcess replica : cluster.replicas()) {
            eventually().until(() -> Cluster.get(replica, "/q/health/ready").statusCode() == 503);
            assertThat(Cluster.get(replica, "/q/health/live").statusCode()).isEqualTo(200);
        }
    }

    /** Writes an outbox row, and commits it only after rows with higher ids have been relayed. */
    private void commitLate() throws SQLException {
        String marker = "late " + random.nextLong();
        try (Connection connection = cluster.endpoints().postgres().connect()) {
            connection.setAutoCommit(false);
            Sql sql = new Sql(connection);
            Outbox outbox = new Outbox(sql);
            outbox.add(Event.of(Topic.DEAD_LETTERS, marker, marker.getBytes(UTF_8), null));
            outbox.flush();
            awaitProgress();
            connection.commit();
        }
        ledger.deadLetters.add(marker);
    }
}
