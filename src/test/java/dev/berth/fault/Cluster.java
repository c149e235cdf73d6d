package dev.berth.fault;

import dev.berth.audit.Checkpoint;
import dev.berth.embedded.DataFolder;
import dev.berth.embedded.Endpoints;
import dev.berth.embedded.ServiceProcess;
import dev.berth.service.Client;
import dev.berth.service.Received;
import dev.berth.service.audit.DatabaseCheck;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Kafka, PostgreSQL and replicas of the packaged service, each a process of its own on the loopback address. */
final class Cluster implements AutoCloseable {
    static final int LEASE_SECONDS = 4;
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A run starts many JVMs. Unverified classes and a roomy young generation make each start cheaper. */
    static final List<String> CHEAP_START = Stream.concat(
                    ServiceProcess.QUICK_START.stream(),
                    Stream.of(
                            "-XX:+UnlockDiagnosticVMOptions",
                            "-XX:-BytecodeVerificationRemote",
                            "-XX:MetaspaceSize=256m",
                            "-Xms256m",
                            "-Xmn128m"))
            .toList();

    /** How often a replica may end before it is first ready, as it does if the network cuts its check of the schema. */
    int failedStartsAllowed;

    private final Path folder;
    private final Backing servers;
    private final Endpoints endpoints;
    private final List<String> jvmOptions = new ArrayList<>(CHEAP_START);
    private final List<ServiceProcess> replicas = new CopyOnWriteArrayList<>();
    private final Set<ServiceProcess> starting = new HashSet<>();

    /** Starts the two servers. The rules and the system properties go to every replica. */
    Cluster(Path folder, List<Rule> rules, Map<String, String> properties) throws IOException, InterruptedException {
        this(folder, new SingleServers(folder), rules, properties);
    }

    /** The same on servers that are running, and that it stops when it is closed. */
    Cluster(Path folder, Backing servers, List<Rule> rules, Map<String, String> properties) throws IOException {
        this.folder = folder;
        this.servers = servers;
        endpoints = servers.endpoints();
        endpoints.write(folder);
        StringBuilder script = new StringBuilder();
        for (int i = 0; i < rules.size(); i++) {
            script.append(rules.get(i).script(i));
        }
        Path scriptFile = Files.writeString(folder.resolve("rules.btm"), script);
        jvmOptions.add("-javaagent:" + byteman() + "=script:" + scriptFile);
        // Otherwise Byteman reads the ancestors of every class that is loaded, which slows each restart.
        jvmOptions.add("-Dorg.jboss.byteman.skip.overriding.rules=true");
        jvmOptions.add("-Xmx512m");
        jvmOptions.add("-XX:ErrorFile=" + folder.resolve("crash-%p.log"));
        jvmOptions.add("-XX:-CreateCoredumpOnCrash");
        jvmOptions.add("-Dberth.work.lease-seconds=" + LEASE_SECONDS);
        jvmOptions.add("-Dmp.messaging.incoming.requests.session.timeout.ms=" + servers.shortestSessionMillis());
        properties.forEach((name, value) -> jvmOptions.add("-D" + name + "=" + value));
    }

    static Path newFolder() throws IOException {
        return Files.createTempDirectory(Path.of("target"), "faults-");
    }

    Endpoints endpoints() {
        return endpoints;
    }

    List<ServiceProcess> replicas() {
        return replicas;
    }

    Path log(int replica) {
        return folder.resolve("replica-" + replica + ".log");
    }

    void addReplicas(int count) throws IOException, InterruptedException {
        for (int i = 0; i < count; i++) {
            replicas.add(launch(replicas.size()));
        }
        awaitReady();
    }

    /** The same from another build, given as the folder with its {@code quarkus-run.jar}. */
    void addReplicas(int count, Path app) throws IOException, InterruptedException {
        String own = System.getProperty("berth.app", "target/quarkus-app");
        System.setProperty("berth.app", app.toString());
        try {
            addReplicas(count);
        } finally {
            System.setProperty("berth.app", own);
        }
    }

    /** Starts the replicas that have died again, as Kubernetes would, and returns how many. */
    int revive() throws IOException {
        int revived = 0;
        for (int i = 0; i < replicas.size(); i++) {
            if (!replicas.get(i).process().isAlive()) {
                replicas.set(i, launch(i));
                revived++;
            }
        }
        return revived;
    }

    /** Replaces a replica by one with more settings. */
    void restart(int replica, Map<String, String> settings) throws IOException, InterruptedException {
        replicas.get(replica).close();
        replicas.set(replica, launch(replica, settings));
        awaitReady(replica, settings);
    }

    /** What is wrong with the audit log, held against every checkpoint that was ever published. */
    List<?> auditFailures(Client client) throws SQLException {
        String notes =
                client.records("berth.checkpoints").stream().map(Received::text).collect(Collectors.joining());
        try (Connection connection = endpoints.postgres().connect()) {
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            return DatabaseCheck.run(connection, List.of(), Checkpoint.parseAll(notes, "berth.checkpoints"))
                    .failures();
        }
    }

    void awaitReady() throws IOException, InterruptedException {
        for (int replica = 0; replica < replicas.size(); replica++) {
            awaitReady(replica, Map.of());
        }
    }

    private void awaitReady(int replica, Map<String, String> settings) throws IOException, InterruptedException {
        for (int failed = 0; !replicas.get(replica).becomesReady(() -> false); failed++) {
            if (!starting.remove(replicas.get(replica)) || failed == failedStartsAllowed) {
                throw replicas.get(replica).failure();
            }
            replicas.set(replica, launch(replica, settings));
        }
        starting.remove(replicas.get(replica));
    }

    Backing servers() {
        return servers;
    }

    static void signal(long pid, String signal) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + pid).start().waitFor();
    }

    static HttpResponse<String> get(ServiceProcess replica, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(replica.http() + path))
                .timeout(Duration.ofSeconds(60))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        replicas.forEach(ServiceProcess::kill);
        servers.close();
    }

    private ServiceProcess launch(int replica) throws IOException {
        return launch(replica, Map.of());
    }

    private ServiceProcess launch(int replica, Map<String, String> settings) throws IOException {
        Map<String, String> environment = endpoints.serviceEnvironment(new DataFolder(folder).auditKey());
        environment.putAll(servers.replicaSettings());
        environment.putAll(settings);
        ServiceProcess process = ServiceProcess.launch(environment, 0, jvmOptions, log(replica));
        starting.add(process);
        return process;
    }

    private static String byteman() {
        return Stream.of(System.getProperty("java.class.path").split(":", -1))
                .filter(entry -> entry.matches(".*/byteman-[0-9.]+\\.jar"))
                .findFirst()
                .orElseThrow();
    }
}
