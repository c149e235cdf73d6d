package dev.berth.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Handler;
import java.util.logging.Level;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.jboss.logmanager.handlers.SizeRotatingFileHandler;

/** A one-node Kafka cluster (KRaft) in this JVM. It is the only class that touches the broker's internal API. */
public final class EmbeddedKafka implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";
    private static final long LOG_BYTES = 20L << 20;

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedKafka(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on the folder, new or used before, and returns once the broker serves. */
    public static EmbeddedKafka start(Path folder, int port) throws IOException {
        return start(folder, port, Map.of());
    }

    /** The same with other broker settings. Any {@code listeners} are given without the controller's. */
    public static EmbeddedKafka start(Path folder, int port, Map<String, String> overrides) throws IOException {
        Path data = PrivateFiles.folder(folder).resolve("data");
        Path log = data.resolveSibling("kafka.log");
        logTo(log);
        try {
            if (!Files.exists(data)) {
                format(data);
            }
            KafkaConfig config = KafkaConfig.fromProps(settings(data, port, overrides), false);
            KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
            try {
                server.startup();
            } catch (RuntimeException e) {
                server.shutdown();
                throw e;
            }
            return new EmbeddedKafka(server, port);
        } catch (Exception e) {
            throw new IOException("Kafka did not start (" + e.getMessage() + "). Its log is " + log + ".", e);
        }
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    /** Formats beside the folder and renames, so that an interrupted first start leaves nothing half made. */
    private static void format(Path data) throws Exception {
        Path draft = data.resolveSibling("data.new");
        PrivateFiles.deleteTree(draft);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(draft.toString()))
                .setMetadataLogDirectory(draft.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Properties settings(Path data, int port, Map<String, String> overrides) throws IOException {
        String listener = "PLAINTEXT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        Properties settings = new Properties();
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("log.dirs", data.toString());
        settings.setProperty("listeners", listener);
        settings.setProperty("controller.listener.names", CONTROLLER);
        settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
        settings.setProperty("auto.create.topics.enable", "false");
        settings.setProperty("log.retention.ms", "-1");

        // One node holds the only copy of the internal topics.
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("log.cleaner.dedupe.buffer.size", "8388608");
        settings.setProperty("metadata.max.idle.interval.ms", "0");

        // After a crash, the broker may register again only when its former session has run out.
        settings.setProperty("broker.session.timeout.ms", "3000");
        settings.setProperty("broker.heartbeat.interval.ms", "250");

        // These waits are sized for a network. The first delays a transaction that closely follows another.
        settings.setProperty("add.partitions.to.txn.retry.backoff.ms", "1");
        settings.setProperty("group.coordinator.append.linger.ms", "0");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");

        settings.putAll(overrides);
        settings.setProperty("listeners", settings.getProperty("listeners") + "," + CONTROLLER + "://" + controller);
        return settings;
    }

    /** Kafka logs through SLF4J, which on our class path ends in a log manager that only Quarkus would set up. */
    private static void logTo(Path file) throws IOException {
        SizeRotatingFileHandler handler = new SizeRotatingFileHandler(file.toFile(), true, LOG_BYTES, 1);
        handler.setFormatter(new PatternFormatter("%d %-5p [%c] %s%e%n"));
        Logger root = LogContext.getLogContext().getLogger("");
        root.setLevel(Level.WARNING);
        root.setHandlers(new Handler[] {handler});
    }
}
