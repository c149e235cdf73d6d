package dev.berth.fault;

import static dev.berth.service.Client.eventually;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.service.Client;
import dev.berth.service.publish.Event;
import dev.berth.service.publish.Outbox;
import dev.berth.service.publish.Topic;
import dev.berth.service.store.Sql;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Orders of events that chance seldom gives. A worker waits before any request named "gated-…" until it is let go. */
class RacesIT {
    private static final String SMALL = "a*2: h; b: h | h*2: a b";

    private static Path gate;
    private static Cluster cluster;
    private static Client client;

    @BeforeAll
    static void start() throws Exception {
        Path folder = Cluster.newFolder().toAbsolutePath();
        gate = folder.resolve("gate");
        Path script = Files.writeString(folder.resolve("wait.sh"), "while [ -e '" + gate + "' ]; do sleep 0.05; done");
        Rule waiting = new Rule(
                "dev.berth.service.work.JobSolver",
                "solve",
                "ENTRY",
                "$1.job().requestId().startsWith(\"gated-\")",
                "Runtime.getRuntime().exec(\"sh " + script + "\").waitFor()");
        Rule beforeAcknowledging = new Rule(
                "dev.berth.service.intake.RequestConsumer",
                "consume",
                "EXIT",
                "(new java.io.File(\"" + gate + ".intake\")).delete()",
                waiting.action());
        Rule slowBroker = new Rule(
                "dev.berth.service.publish.FencedProducer",
                "send",
                "ENTRY",
                "$1.size() > 15 && (new java.io.File(\"" + gate + ".slow\")).exists()",
                "Thread.sleep(" + (1000 * Cluster.LEASE_SECONDS + 500) + ")");
        cluster = new Cluster(
                folder, List.of(waiting, beforeAcknowledging, slowBroker), Map.of("berth.work.attempts", "1"));
        cluster.addReplicas(1);
        client = new Client(cluster.endpoints());
    }

    @AfterEach
    void letGo() throws IOException {
        Files.deleteIfExists(gate);
    }

    @AfterAll
    static void stop() {
        client.close();
        cluster.close();
    }

    @Test
    void resultThatCommitsWhileTheReaperWaitsKeepsItsPlacements() throws Exception {
        sendAndHold(request("gated-overdue", "overdue", SMALL));

        try (Connection obstacle = cluster.endpoints().postgres().connect()) {
            obstacle.setAutoCommit(false);
            new Sql(obstacle).execute("lock table berth_private.audit_entry in share mode");
            letGo();
            eventually().until(() -> marketLocks().contains("f"));
        }
        eventually().until(RacesIT::marketLocks, List::isEmpty);

        assertThat(client.rows("select agent_id, hospital_id from berth.current_placements where market = 'overdue'"))
                .containsExactlyInAnyOrder("a h", "b null");
    }

    @Test
    void smallRequestThatAWorkerHasTakenCanStillBeCancelled() throws Exception {
        sendAndHold(request("gated-cancelled", "cancelled", SMALL));

        assertThat(cancel("gated-cancelled")).isEqualTo(200);
        letGo();
        client.send(request("next-in-line", "next-in-line", SMALL), "published");

        assertThat(steps("gated-cancelled")).containsExactly("received", "cancelled");
        assertThat(client.events("berth.placements", "cancelled/a")).isEmpty();
    }

    @Test
    void slowLowerVersionNeverReplacesAHigherOne() throws Exception {
        sendAndHold(
                request("gated-slow", "slow", RandomMarket.of(Shape.UNIT, 1000).draw(1)));

        client.send(request("quick", "slow", SMALL), "published");
        letGo();
        client.awaitState("gated-slow", "superseded");

        assertThat(steps("gated-slow")).containsExactly("received", "solved", "superseded");
        assertThat(client.rows("select version, agent_id from berth.current_placements where market = 'slow'"))
                .containsExactlyInAnyOrder("2 a", "2 b");
        assertThat(client.events("berth.placements", event -> event.key().startsWith("slow/")))
                .hasSize(2);
    }

    @Test
    void pollThatIsAcknowledgedLateDoesNotMoveTheOffsetBack() throws IOException {
        Files.createFile(gate);
        Files.createFile(Path.of(gate + ".intake"));
        client.send(request("late-1", "late", SMALL), "published");
        client.send(request("late-2", "late", SMALL));
        String kafka = cluster.endpoints().kafka();
        try (KafkaConsumer<byte[], byte[]> successor = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka, "group.id", "berth", "enable.auto.commit", false),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer())) {
            successor.subscribe(List.of("berth.requests"));
            eventually().until(() -> {
                successor.poll(Duration.ofMillis(50));
                return !successor.assignment().isEmpty();
            });
            successor.commitSync(client.ends("berth.requests").entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, end -> new OffsetAndMetadata(end.getValue()))));
        }
        eventually()
                .until(() -> Cluster.get(cluster.replicas().get(0), "/q/metrics")
                        .body()
                        .contains("berth_intake_partitions 3"));
        letGo();
        client.send(request("late-3", "late", SMALL), "published");

        try (CommittedOffsets committed = new CommittedOffsets(kafka)) {
            Map<TopicPartition, Long> ends = client.ends("berth.requests");
            eventually().until(() -> committed.haveReached(ends));
            assertThat(committed.stepsBack()).isEmpty();
        }
    }

    @Test
    void backlogThatTakesLongerThanALeaseToSendGoesOutInParts() throws Exception {
        client.awaitRelayed();
        Path slow = Files.createFile(Path.of(gate + ".slow"));
        try (Connection connection = cluster.endpoints().postgres().connect()) {
            connection.setAutoCommit(false);
            Outbox outbox = new Outbox(new Sql(connection));
            for (int row = 0; row < 20; row++) {
                outbox.add(Event.of(Topic.DEAD_LETTERS, "backlog", new byte[100_000], null));
                outbox.flush();
            }
            connection.commit();

            assertThat(client.events("berth.requests.dead", "backlog")).hasSize(20);
        } finally {
            Files.delete(slow);
        }
    }

    private static void sendAndHold(JsonNode request) throws IOException {
        Files.createFile(gate);
        client.send(request);
        eventually()
                .until(() -> !client.rows("select from berth_private.job where lease is not null")
                        .isEmpty());
    }

    /** For each holder of a market's lock "t", and for each that waits "f". */
    private static List<String> marketLocks() {
        return client.rows("select granted from pg_locks where locktype = 'advisory' and objsubid = 2");
    }

    private static List<String> steps(String id) {
        return client.rows("select type from berth_private.audit_entry where request_id = ? order by id", id);
    }

    private static int cancel(String id) throws IOException, InterruptedException {
        URI address = URI.create(cluster.replicas().get(0).http() + "/api/v1/allocations/" + id + "/cancel");
        HttpRequest request = HttpRequest.newBuilder(address)
                .header("Authorization", "Bearer " + cluster.endpoints().token())
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        return Cluster.HTTP
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }
}
