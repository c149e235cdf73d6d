package dev.berth.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Kafka and PostgreSQL, running side by side on one data folder, which they lock. */
public final class Servers implements AutoCloseable {
    private final DataFolder folder;
    private final FileChannel lock;
    private @Nullable EmbeddedKafka kafka;
    private @Nullable EmbeddedPostgres postgres;
    private @Nullable Endpoints endpoints;

    private Servers(DataFolder folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Takes the folder, and starts nothing yet. */
    public static Servers lock(Path dataFolder) throws IOException {
        DataFolder folder = new DataFolder(dataFolder);
        return new Servers(folder, folder.lock());
    }

    /** Takes the folder and starts both. */
    public static Servers start(Path dataFolder) throws IOException, InterruptedException {
        Servers servers = lock(dataFolder);
        try {
            servers.start();
            return servers;
        } catch (IOException | InterruptedException | RuntimeException e) {
            servers.close();
            throw e;
        }
    }

    /** Returns once both serve. Writing {@code endpoints.json} is left to the caller, who knows when all is ready. */
    public void start() throws IOException, InterruptedException {
        Files.deleteIfExists(Endpoints.file(folder.path()));
        String token = folder.token();
        folder.auditKey();
        int kafkaPort = DataFolder.port(folder.kafka());
        int postgresPort = DataFolder.port(folder.postgres());

        FutureTask<EmbeddedPostgres> starting =
                new FutureTask<>(() -> EmbeddedPostgres.start(folder.postgres(), postgresPort));
        new Thread(starting, "postgres-start").start();
        try {
            kafka = EmbeddedKafka.start(folder.kafka(), kafkaPort);
        } finally {
            postgres = started(starting);
        }
        endpoints = new Endpoints(null, kafka.bootstrapServers(), postgres.database(), token);
    }

    public DataFolder folder() {
        return folder;
    }

    public Endpoints endpoints() {
        return Objects.requireNonNull(endpoints, "The servers have not started.");
    }

    /** The environment variables that point a service at these servers. The map is the caller's to change. */
    public Map<String, String> serviceEnvironment() throws IOException {
        return endpoints().serviceEnvironment(folder.auditKey());
    }

    /** Starts PostgreSQL again if it has stopped by itself, and tells whether it had. Kafka is part of this process. */
    public boolean revivePostgres() throws IOException, InterruptedException {
        if (postgres == null || postgres.isAlive()) {
            return false;
        }
        postgres = EmbeddedPostgres.start(folder.postgres(), postgres.database().port());
        return true;
    }

    @Override
    public void close() throws IOException {
        try (lock;
                EmbeddedPostgres stoppedLast = postgres;
                EmbeddedKafka stoppedFirst = kafka) {
            Files.deleteIfExists(Endpoints.file(folder.path()));
        }
    }

    private static EmbeddedPostgres started(FutureTask<EmbeddedPostgres> starting)
            throws IOException, InterruptedException {
        try {
            return starting.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }
}
