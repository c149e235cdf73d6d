package dev.berth.service.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.embedded.Endpoints;
import dev.berth.service.RunningService;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;

/**
 * A caller of the API. Every answer that it gets, in any test, is held to the OpenAPI document.
 *
 * @param token null to send none
 */
public record Http(String server, String token) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    /** The holder of the shared service's static token. */
    public static Http administrator() {
        Endpoints endpoints = RunningService.get().endpoints();
        return new Http(endpoints.http(), endpoints.token());
    }

    /** An id as one segment of a path. */
    public static String segment(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20").replace(".", "%2E");
    }

    /** Paths are given without {@code /api/v1}. */
    public Answer get(String path) {
        return call("GET", ApiPaths.ROOT + path, BodyPublishers.noBody());
    }

    public Answer post(String path, String body) {
        return post(path, body.getBytes(UTF_8));
    }

    /** Headers are given as name, value, name, value. */
    public Answer post(String path, byte[] body, String... headers) {
        return call("POST", ApiPaths.ROOT + path, BodyPublishers.ofByteArray(body), headers);
    }

    public Answer submit(JsonNode request) {
        return post("/allocations", request.toString());
    }

    /** Sends a request, and waits until it is in the given state. */
    public void submit(JsonNode request, String state) {
        submit(request).ok();
        RunningService.get().client().awaitState(request.path("id").asText(), state);
    }

    /** Approves, declines or cancels, without a reason. */
    public Answer decide(String id, String decision) {
        return post("/allocations/" + id + "/" + decision, "");
    }

    Answer call(String method, String address, BodyPublisher body, String... headers) {
        Answer answer = unchecked(method, address, body, headers);
        Specification.check(method, address, answer);
        return answer;
    }

    /** A page outside the API, such as the metrics. */
    Answer page(String address) {
        return unchecked("GET", address, BodyPublishers.noBody());
    }

    /** Sends a request's head as it is given, and never its body. Returns the answer's head and body. */
    String headOnly(String requestLine, String... headerLines) throws IOException {
        URI address = URI.create(server);
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.setSoTimeout((int) PATIENCE.toMillis());
            StringBuilder head = new StringBuilder(requestLine + " HTTP/1.1\r\nHost: " + address.getAuthority());
            head.append("\r\nAuthorization: Bearer ").append(token);
            for (String line : headerLines) {
                head.append("\r\n").append(line);
            }
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            return readAnswer(new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1)));
        }
    }

    private static String readAnswer(BufferedReader in) throws IOException {
        StringBuilder answer = new StringBuilder();
        int length = 0;
        for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
            answer.append(line).append('\n');
            if (line.matches("(?i)content-length: \\d+")) {
                length = Integer.parseInt(line.replaceAll("\\D", ""));
            }
        }
        for (int i = 0; i < length; i++) {
            answer.append((char) in.read());
        }
        return answer.toString();
    }

    private Answer unchecked(String method, String address, BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + address))
                .method(method, body)
                .timeout(PATIENCE);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            HttpResponse<byte[]> response = CLIENT.send(request.build(), BodyHandlers.ofByteArray());
            return new Answer(response.statusCode(), response.headers(), response.body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(method + " " + address, e);
        }
    }
}
