package dev.berth.service.audit;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.amendment;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.audit.Hashes;
import dev.berth.cli.Run;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import dev.berth.service.api.Answer;
import dev.berth.service.api.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CertificateIT {
    private static final String CYCLE = "a: h g; b: g h; c*2: h | g*1: a b; h*2: b c a";
    private static final String STORED =
            "select certificate from berth.certificates where certified and request_id = ?";

    private final RunningService service = RunningService.get();
    private final Client client = service.client();
    private final Http http = Http.administrator();

    @TempDir
    Path folder;

    @Test
    void certificateThatKafkaAskedForComesOutOfEveryDoor() throws IOException {
        Run sent = berth(
                "submit",
                "examples/no-stable.json",
                "--data",
                service.folder(),
                "--id",
                "proof-1",
                "--stability",
                "stable",
                "--certificate",
                "--wait",
                "--json");

        assertThat(sent.exit()).as(sent.toString()).isEqualTo(1);
        assertThat(sent.json().get("certified").asBoolean()).isTrue();
        Answer certificate = http.get("/allocations/proof-1/certificate").ok();
        assertThat(Hashes.ofText(certificate.text()))
                .isEqualTo(sent.json().get("certificateHash").asText());
        assertThat(http.get("/allocations/proof-1").field("certificateHash"))
                .isEqualTo(Hashes.ofText(certificate.text()));
        assertThat(client.rows(STORED, "proof-1")).containsExactly(certificate.text());
        Path file = Files.write(folder.resolve("proof.json"), certificate.body());
        assertThat(berth("verify", "examples/no-stable.json", "--certificate", file)
                        .exit())
                .isZero();
        assertThat(replay("proof-1"))
                .contains("The certificate proves, without the solver, that no stable matching exists.");
    }

    @Test
    void rerunIsCertifiedOnRequestAndAPurgeErasesTheCertificates() throws IOException {
        http.submit(certified(request("proof-2", "proof-season", CYCLE)), "published");
        http.submit(certified(amendment("proof-3", "proof-season", "{\"withdraw\": [\"c\"]}")), "published");
        http.submit(amendment("proof-4", "proof-season", "{\"withdraw\": [\"b\"]}"), "published");

        assertThat(replay("proof-2")).contains("no occupancy-stable matching has fewer than 1 blocking pair");
        assertThat(replay("proof-3")).contains("no stable matching fills more than 2 seats");
        assertThat(http.get("/allocations/proof-4/certificate").field("code")).isEqualTo("no-certificate");
        assertThat(http.get("/allocations/proof-4").text()).doesNotContain("certif");

        http.post("/markets/proof-season/purge", "{}").ok();

        assertThat(http.get("/allocations/proof-2/certificate").status()).isEqualTo(410);
        assertThat(client.rows("select request_id from berth.certificates where market = ?", "proof-season"))
                .isEmpty();
        assertThat(replay("proof-2")).contains("purged");
    }

    @Test
    void uncertifiedResultIsMarked() throws IOException {
        ObjectNode request = certified(request("proof-5", "proof-quickest", "a*3: g; b*2: g; c*2: g | g*4: a b c"));
        request.withObject("options").put("objective", "any");

        client.send(request, "published");

        assertThat(http.get("/allocations/proof-5").text()).contains("\"certified\":false", "\"uncertified\"");
        assertThat(client.rows(
                        "select request_id from berth.certificates where not certified and market = ?",
                        "proof-quickest"))
                .containsExactly("proof-5");
        assertThat(replay("proof-5")).contains("the result is uncertified");
    }

    private static ObjectNode certified(ObjectNode request) {
        request.putObject("options").put("certificate", true);
        return request;
    }

    private String replay(String id) throws IOException {
        Path bundle = Files.write(
                folder.resolve(id + ".json"),
                http.get("/allocations/" + id + "/audit").ok().body());
        Run replay = berth("audit", "replay", bundle);
        assertThat(replay.exit()).as(replay.toString()).isZero();
        return replay.out().replaceAll("\\s+", " ");
    }
}
