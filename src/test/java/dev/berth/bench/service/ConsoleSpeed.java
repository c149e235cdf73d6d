package dev.berth.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.embedded.Endpoints;
import dev.berth.embedded.Servers;
import dev.berth.embedded.ServiceProcess;
import dev.berth.service.Client;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times each page of the console on a large market, and counts the live heap while its letters stream. It prints a
 * table, and exits with 1 if a page takes over a second. Rows marked with * are what a page that has already opened then waits for,
 * and do not count towards that.
 *
 * <p>Arguments: the count of applicants (100,000), and the service's heap (1g).
 */
public final class ConsoleSpeed {
    private static final int ROUNDS = 5;

    private final HttpClient http =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    private final ServiceProcess service;
    private final Client client;
    private double slowest;

    private ConsoleSpeed(ServiceProcess service, Client client, String token) throws IOException, InterruptedException {
        this.service = service;
        this.client = client;
        post("/sign-in", "token=" + token);
    }

    public static void main(String[] arguments) throws Exception {
        int applicants = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
        String heap = arguments.length > 1 ? arguments[1] : "1g";
        Path folder = Files.createTempDirectory(Path.of("target"), "bench-");
        double slowest;
        try (Servers servers = Servers.start(folder)) {
            Endpoints endpoints = servers.endpoints();
            ServiceProcess service = launch(servers, heap, folder.resolve("service.log"));
            try (Client client = new Client(endpoints.withHttp(service.http()))) {
                ConsoleSpeed speed = new ConsoleSpeed(service, client, endpoints.token());
                String inForce = speed.run(applicants);
                slowest = speed.slowest;
                service.kill();
                service = launch(servers, heap, folder.resolve("restarted.log"));
                ConsoleSpeed restarted = new ConsoleSpeed(service, client, endpoints.token());
                restarted.runAfterRestart(inForce);
                slowest = Math.max(slowest, restarted.slowest);
            } finally {
                service.kill();
            }
        }
        System.exit(slowest > 1 ? 1 : 0);
    }

    private static ServiceProcess launch(Servers servers, String heap, Path log) throws Exception {
        return ServiceProcess.launch(servers.serviceEnvironment(), 0, List.of("-Xmx" + heap), log)
                .awaitReady();
    }

    /** Returns the address of the version in force. */
    private String run(int applicants) throws Exception {
        System.out.printf("%-36s %8s %8s%n", "Seconds", "first", "median");
        time("Markets, with none yet", "/", null);
        time("Upload", "/new", null);
        String check = upload(applicants);
        String choose = check.replace("/check", "/choose");
        time("Check", check, null);
        time("Choose", choose, null);
        String first = start(check, "auto");
        awaitPublished(first);
        time("Overview", first, null);
        time("Review, first version", first + "/review", null);
        post(first + "/letters", "office=Office&replyBy=2099-01-01&appeal=Write.&standard=yes");

        String[] placed = client.rows(
                        "select agent_id, hospital_id from berth.current_placements where hospital_id is not null limit 1")
                .get(0)
                .split(" ", -1);
        String refusal = "action=decline&applicant=" + placed[0] + "&place=" + placed[1];
        time("Preview of a refusal", first + "/amend", refusal);
        time("Whom the refusal affects *", first + "/amend", refusal + "&wait=yes");
        String second = post(first + "/amend", refusal + "&reference=refusal").replace("/review", "");
        awaitPublished(second);
        // These are in the order in which an official meets them. Nothing of this version has been opened before.
        time("Changes", second + "/review", null);
        time("An applicant", second + "/applicant?number=7", null);
        time("A place", second + "/place?place=" + placed[1], null);
        time("Markets", "/", null);
        time("A market's home", "/markets/large", null);
        time("Applicants", second + "/applicants?page=2", null);
        time("Search by part of a name", "/applicants", "applicant=hild+4711");
        time("Places", second + "/places", null);
        time("Late applicant", second + "/late", null);
        time("Letters", second + "/letters", null);
        time("Audit", second + "/audit", null);
        time("Activity", "/allocations", null);
        String late = "action=late&applicant=late&kind=1&amount=1&choice=" + placed[1] + "&rank=equal&rival=k7";
        time("Preview of a late child", second + "/amend", late);
        time("Whom the late child affects *", second + "/amend", late + "&wait=yes");
        time("A superseded applicant", first + "/applicant?number=7", null);
        String correction = start(upload(applicants), "approval");
        client.awaitState(correction.substring(correction.lastIndexOf('/') + 1), "held");
        time("Review of corrected files", correction + "/review", null);
        stream("document", second + "/letters/print", applicants);
        stream("table", second + "/letters/print?as=table", applicants);
        return second;
    }

    /** The replica has neither loaded the pages' classes nor unpacked the market. */
    private void runAfterRestart(String inForce) throws IOException, InterruptedException {
        time("Restarted: a market's home", "/markets/large", null);
        time("Restarted: an applicant", inForce + "/applicant?number=7", null);
        time("Restarted: a place", inForce + "/place?place=c1", null);
        time("Restarted: applicants", inForce + "/applicants", null);
        time("Restarted: changes", inForce + "/review", null);
        time("Restarted: review of corrected files", addressOf("held") + "/review", null);
        time("Unpacking a version *", addressOf("superseded") + "/applicant?number=7&wait=yes", null);
    }

    private String addressOf(String state) {
        return "/allocations/"
                + client.rows("select request_id from berth.allocations where state = ?", state)
                        .get(0);
    }

    private String start(String check, String publish) throws IOException, InterruptedException {
        return post(
                check.replace("/check", "/choose"),
                "policy=fairest&seconds=5&publish=" + publish + "&revision=" + field(get(check), "revision"));
    }

    /** A day-care market with names: six ages, five choices, and a sibling for one child in ten. */
    private String upload(int applicants) throws IOException, InterruptedException {
        Random random = new Random(1);
        int centres = Math.max(5, applicants / 60);
        StringBuilder children =
                new StringBuilder("id,name,kind,family,score,choice 1,choice 2,choice 3,choice 4,choice 5\n");
        String choices = "";
        for (int child = 0; child < applicants; child++) {
            if (child % 20 != 1) {
                int near = random.nextInt(centres);
                choices = random.ints(0, Math.min(centres, 12))
                        .distinct()
                        .limit(5)
                        .mapToObj(step -> "c" + (near + step) % centres)
                        .collect(Collectors.joining(","));
            }
            children.append("k%d,Child %d,%d,%s,%d,%s\n"
                    .formatted(
                            child,
                            child,
                            random.nextInt(6),
                            child % 20 < 2 ? "f" + child / 20 : "",
                            random.nextInt(100),
                            choices));
        }
        StringBuilder places = new StringBuilder("id,name,seats:0,seats:1,seats:2,seats:3,seats:4,seats:5\n");
        IntStream.range(0, centres)
                .forEach(centre -> places.append("c%d,Centre %d,6,8,8,10,10,12\n".formatted(centre, centre)));
        String part = "--part\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
        String body = part.formatted("title", "", "large")
                + part.formatted("files", "; filename=\"children.csv\"", children)
                + part.formatted("files", "; filename=\"centres.csv\"", places)
                + "--part--\r\n";
        return location(send("/new", body, "multipart/form-data; boundary=part"));
    }

    private void time(String page, String path, String form) throws IOException, InterruptedException {
        double[] seconds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            HttpResponse<String> answer = send(path, form, "application/x-www-form-urlencoded");
            seconds[round] = (System.nanoTime() - start) / 1e9;
            if (answer.statusCode() != 200) {
                throw new IllegalStateException(page + " answered " + answer.statusCode() + ": " + answer.body());
            }
        }
        double first = seconds[0];
        Arrays.sort(seconds);
        slowest = page.endsWith("*") ? slowest : Math.max(slowest, seconds[ROUNDS - 1]);
        System.out.printf("%-36s %8.2f %8.2f%n", page, first, seconds[ROUNDS / 2]);
    }

    /** Stops reading at each quarter, and has the service's live heap counted while it waits in mid-stream. */
    private void stream(String what, String path, int letters) throws IOException, InterruptedException {
        long start = System.nanoTime();
        long bytes;
        try (InputStream in = open(path)) {
            bytes = in.transferTo(OutputStream.nullOutputStream());
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        long before = liveMebibytes();
        List<Long> during = new ArrayList<>();
        try (InputStream in = open(path)) {
            for (int quarter = 1; quarter < 4; quarter++) {
                in.skipNBytes(bytes / 4);
                during.add(liveMebibytes());
            }
            in.transferTo(OutputStream.nullOutputStream());
        }
        System.out.printf(
                "%,d letters as a %s: %.1f s, %d MiB. Live heap in MiB: %d before, %s at each quarter%n",
                letters, what, seconds, bytes >> 20, before, during);
    }

    private long liveMebibytes() throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Process histogram = new ProcessBuilder(
                        jcmd.toString(), Long.toString(service.process().pid()), "GC.class_histogram")
                .start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) >> 20;
    }

    private void awaitPublished(String page) {
        client.awaitState(page.substring(page.lastIndexOf('/') + 1), "published");
        client.awaitRelayed();
    }

    private InputStream open(String path) throws IOException, InterruptedException {
        return http.send(
                        HttpRequest.newBuilder(URI.create(service.http() + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream())
                .body();
    }

    private String get(String path) throws IOException, InterruptedException {
        return send(path, null, "").body();
    }

    private String post(String path, String form) throws IOException, InterruptedException {
        return location(send(path, form, "application/x-www-form-urlencoded"));
    }

    private HttpResponse<String> send(String path, String body, String type) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.http() + path));
        if (body != null) {
            request.header("Sec-Fetch-Site", "same-origin")
                    .header("Content-Type", type)
                    .POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return http.send(request.version(HttpClient.Version.HTTP_1_1).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static String location(HttpResponse<String> answer) {
        return answer.headers().firstValue("Location").orElseThrow(() -> new IllegalStateException(answer.body()));
    }

    private static String field(String page, String name) {
        return Pattern.compile("name=\"" + name + "\" value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
