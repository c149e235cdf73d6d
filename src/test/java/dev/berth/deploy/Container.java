package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.cli.Shell;
import dev.berth.embedded.Ports;
import dev.berth.service.Client;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The service, started from an {@link Image}. */
record Container(Shell shell, int port) implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Headers are given as name, value, name, value. */
    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create("http://" + Ports.LOOPBACK + ":" + port + path));
        return HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    void awaitReady() {
        Client.eventually().ignoreException(ConnectException.class).until(() -> {
            assertThat(shell.process().isAlive()).as(shell.printed()).isTrue();
            return get("/q/health/ready").statusCode() == 200;
        });
    }

    /** Sends SIGTERM, as Kubernetes does, and waits for the end. */
    void stop() {
        shell.process().destroy();
        Client.eventually().until(() -> !shell.process().isAlive());
    }

    @Override
    public void close() throws IOException {
        shell.close();
    }
}
