import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * A downstream system that keeps its own PostgreSQL table of who is placed where. From a built checkout:
 *
 * <pre>
 * java -cp 'target/quarkus-app/lib/main/*' examples/placement-consumer/PlacementConsumer.java BROKERS JDBC_URL [TOPIC]
 * </pre>
 */
public class PlacementConsumer {
    private static final ObjectMapper JSON = new ObjectMapper();

    public static void main(String[] args) throws IOException, SQLException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", args[0],
                "group.id", "placement-example",
                "auto.offset.reset", "earliest",
                "enable.auto.commit", false,
                "isolation.level", "read_committed");
        try (var kafka = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
                Connection database = DriverManager.getConnection(args[1])) {
            update(database, "create table if not exists seen_event (id text primary key)");
            update(database, """
                    create table if not exists placement (
                        market text, agent text, size integer not null, hospital text, choice integer,
                        primary key (market, agent))""");
            database.setAutoCommit(false);
            kafka.subscribe(List.of(args.length > 2 ? args[2] : "berth.placements"));
            while (true) {
                for (ConsumerRecord<String, String> record : kafka.poll(Duration.ofSeconds(1))) {
                    if (isNew(record, database)) {
                        apply(record, database);
                    }
                }
                // In this order: a crash between the two repeats records, and the other way round it would lose them.
                database.commit();
                kafka.commitSync();
            }
        }
    }

    /** A repeat can come after a newer record for the same agent. Its ce_id gives it away, even in a tombstone. */
    private static boolean isNew(ConsumerRecord<String, String> record, Connection database) throws SQLException {
        String id = new String(record.headers().lastHeader("ce_id").value(), StandardCharsets.UTF_8);
        return update(database, "insert into seen_event values (?) on conflict do nothing", id) == 1;
    }

    private static void apply(ConsumerRecord<String, String> record, Connection database)
            throws IOException, SQLException {
        // A market's name has no slash, but an agent's id may.
        String[] key = record.key().split("/", 2);
        if (record.value() == null) {
            // The agent has left the market, or the market was purged. An unplaced agent has a null hospital instead.
            update(database, "delete from placement where market = ? and agent = ?", key[0], key[1]);
            return;
        }
        JsonNode placement = JSON.readTree(record.value());
        update(
                database,
                """
                insert into placement values (?, ?, ?, ?, ?) on conflict (market, agent)
                do update set size = excluded.size, hospital = excluded.hospital, choice = excluded.choice""",
                key[0],
                key[1],
                placement.get("size").intValue(),
                placement.get("hospital").textValue(),
                placement.get("choice").numberValue());
    }

    private static int update(Connection database, String statement, Object... values) throws SQLException {
        try (PreparedStatement prepared = database.prepareStatement(statement)) {
            for (int i = 0; i < values.length; i++) {
                prepared.setObject(i + 1, values[i]);
            }
            return prepared.executeUpdate();
        }
    }
}
