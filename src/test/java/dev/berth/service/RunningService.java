package dev.berth.service;

import dev.berth.embedded.Endpoints;
import dev.berth.embedded.Servers;
import dev.berth.embedded.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Real Kafka, real PostgreSQL and the packaged service, started once and shared by the integration tests. Tests keep
 * out of each other's way by using markets and request ids of their own. The data stays under {@code target}.
 */
public final class RunningService {
    private static RunningService shared;

    private final Servers servers;
    private final ServiceProcess service;
    private final Client client;

    private RunningService() throws IOException, InterruptedException {
        servers = Servers.start(Files.createTempDirectory(Path.of("target"), "service-"));
        service = launch(Map.of(), log());
        endpoints().write(folder());
        client = new Client(endpoints());
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    }

    public static synchronized RunningService get() {
        if (shared == null) {
            try {
                shared = new RunningService();
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
        return shared;
    }

    public Client client() {
        return client;
    }

    public Endpoints endpoints() {
        return servers.endpoints().withHttp(service.http());
    }

    /** What the commands take as {@code --data}. */
    public Path folder() {
        return servers.folder().path();
    }

    public long pid() {
        return service.process().pid();
    }

    public Path log() {
        return folder().resolve("service.log");
    }

    /** Starts one more replica on the same servers, with other settings, and waits until it is ready. */
    public ServiceProcess launch(Map<String, String> settings, Path log) throws IOException, InterruptedException {
        Map<String, String> environment = servers.serviceEnvironment();
        environment.putAll(settings);
        return ServiceProcess.launch(environment, 0, ServiceProcess.QUICK_START, log)
                .awaitReady();
    }

    private void stop() {
        service.kill();
        try {
            servers.close();
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
