package dev.berth.fault;

import static dev.berth.service.Client.eventually;

import dev.berth.embedded.Ports;
import dev.berth.embedded.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;

/** A Kafka cluster of three nodes, in which two must have each write. Berth's replicas reach it through proxies. */
final class ThreeBrokers implements AutoCloseable {
    private static final int NODES = 3;

    final List<FaultyProxy> proxies = new ArrayList<>();

    private final Path folder;
    private final List<Integer> ports = new ArrayList<>();
    private final ServerProcess[] nodes = new ServerProcess[NODES];

    ThreeBrokers(Path folder) throws IOException, InterruptedException {
        this.folder = Files.createDirectories(folder);
        List<Integer> controllers = List.of(Ports.free(), Ports.free(), Ports.free());
        String voters = IntStream.range(0, NODES)
                .mapToObj(node -> node + "@127.0.0.1:" + controllers.get(node))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < NODES; node++) {
            int proxied = Ports.free();
            ports.add(Ports.free());
            proxies.add(new FaultyProxy(proxied));
            Files.writeString(settings(node), """
                process.roles=broker,controller
                node.id=%d
                log.dirs=%s
                controller.quorum.voters=%s
                listeners=DIRECT://127.0.0.1:%4$d,PROXIED://127.0.0.1:%5$d,CONTROLLER://127.0.0.1:%6$d
                advertised.listeners=DIRECT://127.0.0.1:%4$d,PROXIED://127.0.0.1:%7$d
                listener.security.protocol.map=DIRECT:PLAINTEXT,PROXIED:PLAINTEXT,CONTROLLER:PLAINTEXT
                inter.broker.listener.name=DIRECT
                controller.listener.names=CONTROLLER
                min.insync.replicas=2
                auto.create.topics.enable=false
                offsets.topic.num.partitions=1
                transaction.state.log.num.partitions=1
                log.cleaner.dedupe.buffer.size=8388608
                broker.session.timeout.ms=3000
                broker.heartbeat.interval.ms=500
                group.min.session.timeout.ms=3000
                group.initial.rebalance.delay.ms=0
                """.formatted(
                            node,
                            folder.toAbsolutePath().resolve("data-" + node),
                            voters,
                            ports.get(node),
                            proxied,
                            controllers.get(node),
                            proxies.get(node).port()));
            java(
                            "kafka.tools.StorageTool",
                            "format",
                            "--cluster-id=" + cluster,
                            "-c",
                            settings(node).toString())
                    .redirectErrorStream(true)
                    .redirectOutput(log(node).toFile())
                    .start()
                    .waitFor();
        }
        startAll();
    }

    String direct() {
        return addresses(ports.stream());
    }

    String proxied() {
        return addresses(proxies.stream().map(FaultyProxy::port));
    }

    /** Kills the leader of a partition, and starts it again once another has taken over. */
    void killLeader(String topic, Random random) throws IOException {
        List<TopicPartitionInfo> partitions = eventually()
                .ignoreExceptions()
                .until(
                        () -> partitions(topic),
                        all -> all.stream().allMatch(each -> each.isr().size() == NODES));
        TopicPartitionInfo chosen = partitions.get(random.nextInt(partitions.size()));
        int leader = chosen.leader().id();
        nodes[leader].kill();
        eventually()
                .ignoreExceptions()
                .alias("a new leader")
                .until(() -> partitions(topic).get(chosen.partition()).leader().id() != leader);
        start(leader);
        awaitInSync();
    }

    void killAll() {
        Stream.of(nodes).forEach(ServerProcess::kill);
    }

    void startAll() throws IOException {
        for (int node = 0; node < NODES; node++) {
            start(node);
        }
        awaitInSync();
    }

    @Override
    public void close() {
        killAll();
        proxies.forEach(FaultyProxy::close);
    }

    private void start(int node) throws IOException {
        nodes[node] = ServerProcess.of(java("kafka.Kafka", settings(node).toString()), log(node));
    }

    private void awaitInSync() {
        eventually()
                .atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptions()
                .alias("all brokers in sync")
                .until(() -> {
                    try (Admin admin = admin()) {
                        Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                                .names()
                                .get();
                        return admin.describeCluster().nodes().get().size() == NODES
                                && admin.describeTopics(topics).allTopicNames().get().values().stream()
                                        .flatMap(topic -> topic.partitions().stream())
                                        .allMatch(partition -> partition.isr().size() == NODES);
                    }
                });
    }

    private List<TopicPartitionInfo> partitions(String topic) throws ExecutionException, InterruptedException {
        try (Admin admin = admin()) {
            return admin.describeTopics(List.of(topic))
                    .allTopicNames()
                    .get()
                    .get(topic)
                    .partitions();
        }
    }

    private Admin admin() {
        return Admin.create(
                Map.of("bootstrap.servers", direct(), "request.timeout.ms", 3000, "default.api.timeout.ms", 3000));
    }

    private Path settings(int node) {
        return folder.resolve("node-" + node + ".properties");
    }

    private Path log(int node) {
        return folder.resolve("node-" + node + ".log");
    }

    private static ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx512m"));
        command.addAll(Cluster.CHEAP_START);
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    private static String addresses(Stream<Integer> ports) {
        return ports.map(port -> Ports.LOOPBACK + ":" + port).collect(Collectors.joining(","));
    }
}
