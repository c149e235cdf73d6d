package dev.berth.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Kafka and PostgreSQL, running side by side on one data folder, which they lock. */
public final class Servers implements AutoCloseable {
    private final DataFolder folder;
    private final FileChannel lock;
    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;
    private final Endpoints endpoints;

    private Servers(DataFolder folder, FileChannel lock, EmbeddedKafka kafka, EmbeddedPostgres postgres, String token) {
        this.folder = folder;
        this.lock = lock;
        this.kafka = kafka;
        this.postgres = postgres;
        this.endpoints = new Endpoints(null, kafka.bootstrapServers(), postgres.database(), token);
    }

    /** Returns once both serve. Writing {@code endpoints.json} is left to the caller, who knows when all is ready. */
    public static Servers start(Path dataFolder) throws IOException, InterruptedException {
        DataFolder folder = new DataFolder(dataFolder);
        FileChannel lock = folder.lock();
        try {
            return start(folder, lock);
        } catch (IOException | InterruptedException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static Servers start(DataFolder folder, FileChannel lock) throws IOException, InterruptedException {
        Files.deleteIfExists(Endpoints.file(folder.path()));
        String token = folder.token();
        folder.auditKey();
        int kafkaPort = DataFolder.port(folder.kafka());
        int postgresPort = DataFolder.port(folder.postgres());

        FutureTask<EmbeddedPostgres> starting =
                new FutureTask<>(() -> EmbeddedPostgres.start(folder.postgres(), postgresPort));
        new Thread(starting, "postgres-start").start();
        EmbeddedKafka kafka;
        try {
            kafka = EmbeddedKafka.start(folder.kafka(), kafkaPort);
        } catch (IOException e) {
            started(starting).close();
            throw e;
        }
        try {
            return new Servers(folder, lock, kafka, started(starting), token);
        } catch (IOException | InterruptedException e) {
            kafka.close();
            throw e;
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

    public DataFolder folder() {
        return folder;
    }

    public Endpoints endpoints() {
        return endpoints;
    }

    /** The environment variables that point a service at these servers. The map is the caller's to change. */
    public Map<String, String> serviceEnvironment() throws IOException {
        return endpoints.serviceEnvironment(folder.auditKey());
    }

    /** Fails if PostgreSQL has stopped by itself. Kafka is part of this process and ends it when it cannot go on. */
    public void checkAlive() throws IOException {
        if (!postgres.isAlive()) {
            throw new IOException("PostgreSQL has stopped. Its log is in " + folder.postgres() + ".");
        }
    }

    @Override
    public void close() throws IOException {
        try (lock;
                postgres;
                kafka) {
            Files.deleteIfExists(Endpoints.file(folder.path()));
        }
    }
}
