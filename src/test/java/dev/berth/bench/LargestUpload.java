package dev.berth.bench;

import static dev.berth.service.Client.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Limits;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.service.api.Http;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Uploads a market whose text hardly compresses, and has it solved and explained, unless it is refused at once. It takes a
 * {@link Bulk} and a size in MiB, by default 1,023. The service's heap is a quarter of the machine's memory, or what
 * {@code JAVA_OPTS} says.
 */
public final class LargestUpload {
    private static final int HOSPITALS = 20_000;

    /** What takes up the bytes, as the lengths of the texts and of each agent's list. */
    private enum Bulk {
        HOSPITAL_IDS(200, 0, 20, 0),
        AGENT_IDS(100, 190, 3, 0),
        ENTRIES(20, 0, 50, 0),
        DETAILS(8, 0, 3, 8000);

        final int hospitalId;
        final int agentId;
        final int choices;
        final int detail;

        Bulk(int hospitalId, int agentId, int choices, int detail) {
            this.hospitalId = hospitalId;
            this.agentId = agentId;
            this.choices = choices;
            this.detail = detail;
        }
    }

    private LargestUpload() {}

    public static void main(String[] arguments) throws Exception {
        Bulk bulk = arguments.length > 0 ? Bulk.valueOf(arguments[0]) : Bulk.HOSPITAL_IDS;
        long bytes = (arguments.length > 1 ? Long.parseLong(arguments[1]) : 1023) << 20;
        RunningService service = RunningService.get();
        Path file = write(service.folder().resolve("largest.json"), bulk, bytes);
        Http api = Http.administrator();
        long start = System.nanoTime();
        HttpRequest upload = HttpRequest.newBuilder(URI.create(api.server() + "/api/v1/instances"))
                .header("Authorization", "Bearer " + api.token())
                .POST(HttpRequest.BodyPublishers.ofFile(file))
                .build();
        HttpResponse<String> answer = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(upload, HttpResponse.BodyHandlers.ofString());
        System.out.printf(
                "%,d bytes got %d after %d s%n",
                Files.size(file), answer.statusCode(), (System.nanoTime() - start) / 1_000_000_000);
        Files.delete(file);
        if (answer.statusCode() == 200) {
            String reference = Requests.parse(answer.body()).get("instanceRef").asText();
            api.post("/allocations", "{\"id\": \"largest\", \"instanceRef\": \"" + reference + "\"}")
                    .ok();
            String state = eventually()
                    .atMost(Duration.ofMinutes(15))
                    .pollInterval(Duration.ofSeconds(1))
                    .failFast(() -> ProcessHandle.of(service.pid()).isEmpty())
                    .until(
                            () -> service.client()
                                    .rows("select state from berth.allocations where finished_at is not null"),
                            rows -> !rows.isEmpty())
                    .get(0);
            assertThat(state).as(() -> api.get("/allocations/largest").text()).isEqualTo("published");
            api.get("/allocations/largest/agents/a0").ok();
            System.out.printf(
                    "Stored in %s bytes, then published and explained after %d s%n",
                    service.client()
                            .rows("select length(content) from berth_private.instance")
                            .get(0),
                    (System.nanoTime() - start) / 1_000_000_000);
        } else {
            assertThat(answer.body()).contains(Limits.EXCEEDED);
            System.out.println(answer.body());
        }
        System.exit(0);
    }

    private static Path write(Path file, Bulk bulk, long bytes) throws IOException {
        Random random = new Random(1);
        List<String> ids = Stream.generate(() -> '"' + text(bulk.hospitalId, random) + '"')
                .limit(HOSPITALS)
                .toList();
        try (Writer out = Files.newBufferedWriter(file)) {
            String row = ids.stream()
                    .map(id -> "{\"id\":" + id + ",\"capacity\":10}")
                    .collect(Collectors.joining(",", "{\"hospitals\":[", "],\"agents\":["));
            for (long written = 0, agent = 0; written + row.length() < bytes; agent++) {
                out.write(row);
                written += row.length();
                String id = agent == 0 ? "a0" : agent + text(bulk.agentId, random);
                String details =
                        bulk.detail == 0 ? "" : ",\"details\":{\"note\":\"" + text(bulk.detail, random) + "\"}";
                row = (agent == 0 ? "" : ",")
                        + random.ints(0, HOSPITALS)
                                .distinct()
                                .limit(bulk.choices)
                                .mapToObj(ids::get)
                                .collect(Collectors.joining(
                                        ",", "{\"id\":\"" + id + '"' + details + ",\"preferences\":[", "]}"));
            }
            out.write("]}");
        }
        return file;
    }

    private static String text(int length, Random random) {
        byte[] bytes = new byte[length / 4 * 3];
        random.nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }
}
