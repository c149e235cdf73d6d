package dev.berth.fault;

import dev.berth.embedded.Endpoints;
import java.io.IOException;
import java.util.Map;

/** The Kafka and the PostgreSQL of a {@link Cluster}. */
interface Backing extends AutoCloseable {
    /** Where a test's own client reaches them. */
    Endpoints endpoints();

    /** The settings in which a replica's way to them differs from that. */
    default Map<String, String> replicaSettings() {
        return Map.of();
    }

    /** The least that the brokers allow as a consumer's session. A killed replica holds up intake for that long. */
    default int shortestSessionMillis() {
        return 6000;
    }

    void killKafka();

    void startKafka() throws IOException, InterruptedException;

    void killPostgres();

    void startPostgres() throws IOException, InterruptedException;

    @Override
    void close();
}
