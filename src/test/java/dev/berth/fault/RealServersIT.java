package dev.berth.fault;

import static dev.berth.service.Client.eventually;
import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.service.Client;
import dev.berth.service.Received;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import dev.berth.service.intake.kafka.BatchReader;
import dev.berth.service.intake.kafka.PackedFetches;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One replica with a small heap, on servers that someone else has set up, with limits and mistakes of their own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealServersIT {
    private static final String SMALL = "a*2: h; b: h | h*2: a b";
    private static final int MATCHINGS_LIMIT = 30_000;

    private static Cluster cluster;
    private static Client client;
    private static Admin admin;

    @BeforeAll
    static void start() throws Exception {
        cluster = new Cluster(
                Cluster.newFolder(),
                List.of(),
                Map.of("quarkus.datasource.jdbc.additional-jdbc-properties.ApplicationName", "named-by-the-operator"));
        admin = Admin.create(Map.of("bootstrap.servers", cluster.endpoints().kafka()));
        admin.createTopics(List.of(
                        topic(
                                "berth.matchings",
                                Map.of(
                                        "max.message.bytes",
                                        Integer.toString(MATCHINGS_LIMIT),
                                        "retention.ms",
                                        "3600000")),
                        topic("berth.requests.dead", Map.of("max.message.bytes", "1000012")),
                        topic(
                                "berth.placements",
                                Map.of(
                                        "cleanup.policy",
                                        "compact",
                                        "max.compaction.lag.ms",
                                        "1000",
                                        "delete.retention.ms",
                                        "1000"))))
                .all()
                .get();
        cluster.addReplicas(1);
        client = new Client(cluster.endpoints());
    }

    @AfterAll
    static void stop() {
        admin.close();
        client.close();
        cluster.close();
    }

    @Test
    void riskySettingOfAnExistingTopicIsNamedAtTheStart() throws IOException {
        assertThat(Files.readString(cluster.log(0)))
                .contains("berth.matchings has retention.ms=3600000", "Set retention.ms=604800000.");
    }

    @ParameterizedTest
    @CsvSource({"zstd, 8, 100", "gzip, 1, 40", "lz4, 1, 100", "snappy, 1, 18"})
    void intakeGetsPastRecordsThatUnpackToMoreThanItsHeap(String codec, int count, int megabytes) {
        byte[] value = new byte[megabytes << 20];
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                cluster.endpoints().kafka(),
                "compression.type",
                codec,
                "max.request.size",
                1 << 28,
                "buffer.memory",
                1 << 30);
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            IntStream.range(0, count)
                    .forEach(i -> assertThat(
                                    producer.send(new ProducerRecord<>("berth.requests", codec.getBytes(UTF_8), value)))
                            .succeedsWithin(Duration.ofMinutes(1)));
        }

        client.send(request("after-" + codec, codec, SMALL), "published");

        List<Received> letters =
                await("berth.requests.dead", letter -> letter.key().equals(codec), count);
        assertThat(letters)
                .map(letter -> letter.header("berth-origin"))
                .doesNotHaveDuplicates()
                .hasSize(count);
        assertThat(letters).allMatch(letter -> letter.header("berth-truncated").equals("true"));
        assertThat(cluster.replicas().get(0).process().isAlive()).isTrue();
    }

    @Test
    void fetchThatWaitsWhileItsPartitionIsPausedIsUnpackedOnce() throws Exception {
        admin.createTopics(List.of(topic("paused", Map.of()))).all().get();
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                cluster.endpoints().kafka(),
                "max.poll.records",
                1,
                "auto.offset.reset",
                "earliest");
        List<TopicPartition> partition = List.of(new TopicPartition("paused", 0));
        List<String> values = new ArrayList<>();
        try (KafkaProducer<byte[], byte[]> producer =
                        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
                KafkaConsumer<byte[], byte[]> consumer =
                        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            for (String value : List.of("a", "b", "c")) {
                producer.send(new ProducerRecord<>("paused", 0, null, value.getBytes(UTF_8)))
                        .get();
            }
            PackedFetches.install(consumer);
            consumer.assign(partition);
            eventually().until(() -> {
                consumer.resume(partition);
                consumer.poll(Duration.ofMillis(100))
                        .forEach(batch -> new BatchReader(batch, 1000)
                                .forEach(raw ->
                                        values.add(new String(raw.record().value(), UTF_8))));
                consumer.pause(partition);
                return consumer.poll(Duration.ZERO).isEmpty() && values.size() == 3;
            });
        }

        assertThat(values).containsExactly("a", "b", "c");
    }

    @Test
    void requestOfAnAbortedTransactionIsNotTaken() {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", cluster.endpoints().kafka(), "transactional.id", "sender");
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            for (String id : List.of("aborted", "committed")) {
                producer.beginTransaction();
                assertThat(producer.send(new ProducerRecord<>(
                                "berth.requests",
                                new byte[1],
                                request(id, "transacted", SMALL).toString().getBytes(UTF_8))))
                        .succeedsWithin(Duration.ofMinutes(1));
                (id.equals("aborted") ? (Runnable) producer::abortTransaction : (Runnable) producer::commitTransaction)
                        .run();
            }
        }

        client.awaitState("committed", "published");
        assertThat(client.rows("select request_id from berth.allocations where market = 'transacted'"))
                .containsExactly("committed");
    }

    @Test
    void eventsAreShortenedToTheirTopicsLimits() {
        client.send("long", "x".repeat(1_020_000).getBytes(UTF_8));
        client.send(request("wide", "wide", RandomMarket.of(Shape.UNIT, 1000).draw(1)), "published");

        assertThat(await("berth.requests.dead", letter -> letter.key().equals("long"), 1)
                        .get(0)
                        .record()
                        .value())
                .hasSizeBetween(990_000, 1_000_000);
        assertThat(await("berth.matchings", event -> event.key().equals("wide"), 1)
                        .get(0)
                        .field("assignmentsOmitted"))
                .isEqualTo("true");
    }

    @Test
    void smallUploadThatNoWorkerCouldSolveIsRefusedAtOnce() {
        String hospitals = listOf(20, "'h%d'");
        String market = "{'hospitals': " + listOf(20, "{'id': 'h%d', 'capacity': 1}")
                + ", 'quotas': " + listOf(100, "{'id': 'q%d', 'capacity': 1, 'hospitals': " + hospitals + "}")
                + ", 'agents': " + listOf(2000, "{'id': 'a%d', 'preferences': " + hospitals + "}") + "}";

        Answer answer = new Http(
                        cluster.replicas().get(0).http(), cluster.endpoints().token())
                .post("/instances", market.replace('\'', '"'));

        assertThat(answer.outcome()).isEqualTo("400 limit-exceeded");
        assertThat(answer.text())
                .contains("Solving this market needs a heap of at least")
                .doesNotContain("list entries");
    }

    @Test
    void topicThatTakesNothingHoldsUpNoOtherAndLosesNothing() throws Exception {
        client.awaitRelayed();
        // A topic with this setting refuses every record whose time lies in the past.
        setOnAudit("message.timestamp.before.max.ms", 0);
        client.send(request("waiting", "waiting", SMALL), "published");
        await("berth.matchings", event -> event.key().equals("waiting"), 1);
        assertThat(client.records("berth.audit")).noneMatch(entry -> entry.key().equals("waiting"));

        setOnAudit("message.timestamp.before.max.ms", Long.MAX_VALUE);

        assertThat(client.events("berth.audit", "waiting"))
                .map(entry -> entry.field("type"))
                .containsExactly("received", "solved", "published");
        assertThat(client.events("berth.matchings", "waiting")).hasSize(1);
    }

    @Test
    void purgedPlacementsAndThenTheirKeysLeaveAQuietPartition() throws Exception {
        client.send(request("quiet", "quiet", SMALL), "published");
        await("berth.placements", event -> event.key().startsWith("quiet/"), 2);

        new Http(cluster.replicas().get(0).http(), cluster.endpoints().token())
                .post("/markets/quiet/purge", "")
                .ok();

        eventually().pollInterval(Duration.ofMillis(500)).until(() -> {
            try (Client fresh = new Client(cluster.endpoints())) {
                return fresh.records("berth.placements").stream()
                        .noneMatch(event -> event.key().startsWith("quiet/"));
            }
        });
    }

    @Test
    void replicaThatCannotWriteIsNotReadyAndReportsItsStalledIntake() throws Exception {
        setReadOnly("on");
        try {
            client.send(request("read-only", "read-only", SMALL));
            eventually()
                    .until(() -> Cluster.get(cluster.replicas().get(0), "/q/health/ready")
                                    .statusCode()
                            == 503);
            eventually()
                    .until(() -> Cluster.get(cluster.replicas().get(0), "/q/metrics")
                            .body()
                            .matches("(?s).*\nberth_intake_stalled_seconds [1-9].*"));
        } finally {
            setReadOnly("off");
        }

        client.awaitState("read-only", "published");
        cluster.awaitReady();
    }

    @Test
    void everyConnectionHasThePoolsDriverSettings() {
        eventually().until(() -> client.rows("""
            select application_name from pg_stat_activity join pg_locks using (pid)
            where locktype = 'advisory' and objsubid = 1 and objid = hashtext('berth.relay')::oid
            """), List.of("named-by-the-operator")::equals);
        assertThat(
                        client.rows(
                                "select distinct application_name from pg_stat_activity where datname = 'berth' and backend_type = 'client backend' and pid <> pg_backend_pid() and backend_start < now() - interval '1s'"))
                .containsExactly("named-by-the-operator");
    }

    /** Last, because the restart leaves intake without partitions for some seconds. */
    @Test
    @Order(Integer.MAX_VALUE)
    void retentionPurgesIdleMarketsAuditedAndLeavesTheLogValid() throws Exception {
        client.send(request("aged", "aged", SMALL), "published");
        client.send(request("recent", "recent", SMALL), "published");
        client.send("refused", new byte[1]);
        eventually()
                .until(() -> client.rows("select from berth_private.audit_checkpoint")
                                        .size()
                                > 1
                        && !client.rows("select from berth_private.refusal").isEmpty());
        client.sql(sql -> {
            sql.execute("""
    set session_replication_role = replica;
    update berth_private.allocation set received_at = now() - interval '9 days' where market in ('aged', 'recent');
    update berth_private.audit_entry set at = at - interval '9 days' where market = 'aged';
    update berth_private.refusal set refused_at = now() - interval '9 days';
    update berth_private.audit_checkpoint set signed_at = '2020-01-01'
    """);
            return true;
        });

        cluster.restart(
                0, Map.of("BERTH_KEEP_MARKETS", "P8D", "BERTH_KEEP_REFUSALS", "P8D", "BERTH_KEEP_CHECKPOINTS", "P8D"));

        eventually()
                .until(
                        () -> client.rows(
                                "select count(*) from berth_private.audit_checkpoint where signed_at < '2021-01-01'"),
                        List.of("1")::equals);
        assertThat(client.rows("select from berth_private.refusal")).isEmpty();
        assertThat(client.rows("select distinct market from berth.placements where market in ('aged', 'recent')"))
                .containsExactly("recent");
        eventually()
                .until(
                        () -> client.rows(
                                "select actor from berth.audit_log where market = 'aged' and type = 'purged'"),
                        List.of("berth")::equals);
        client.sql(sql -> {
            sql.execute(
                    "set session_replication_role = replica; update berth_private.audit_entry set at = at + interval '9 days' where market = 'aged' and type <> 'purged'");
            return true;
        });
        assertThat(cluster.auditFailures(client)).isEmpty();
    }

    private static String listOf(int count, String element) {
        return IntStream.range(0, count).mapToObj(element::formatted).toList().toString();
    }

    private static void setOnAudit(String setting, long value) throws Exception {
        ConfigResource audit = new ConfigResource(ConfigResource.Type.TOPIC, "berth.audit");
        ConfigEntry entry = new ConfigEntry(setting, Long.toString(value));
        admin.incrementalAlterConfigs(Map.of(audit, List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET))))
                .all()
                .get();
        eventually()
                .until(
                        () -> admin.describeConfigs(List.of(audit))
                                .all()
                                .get()
                                .get(audit)
                                .get(setting)
                                .value(),
                        entry.value()::equals);
    }

    private static void setReadOnly(String value) {
        client.sql(sql -> {
            sql.execute("alter system set default_transaction_read_only = " + value);
            sql.execute("select pg_reload_conf()");
            return true;
        });
    }

    /** Waits for the records themselves, since others may be stuck in the outbox. */
    private static List<Received> await(String topic, Predicate<Received> wanted, int count) {
        return eventually()
                .until(() -> client.records(topic).stream().filter(wanted).toList(), found -> found.size() >= count);
    }

    private static NewTopic topic(String name, Map<String, String> settings) {
        return new NewTopic(name, 2, (short) 1).configs(settings);
    }
}
