package dev.berth.service.audit;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.cli.Run;
import dev.berth.service.Client;
import dev.berth.service.Received;
import dev.berth.service.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An auditor's commands, on the running service. */
class AuditIT {
    private static final String FAMILIES = "Zoë*2: (york hull); 王: york hull; cy*9: hull | york*2: Zoë 王; hull*2";

    private final RunningService service = RunningService.get();
    private final Client client = service.client();

    @TempDir
    Path folder;

    @Test
    void publishedAllocationIsExportedAndReplayedUnderTheOperatorsKey() throws IOException {
        ObjectNode request = request("audit-1", "audit", FAMILIES).put("requestedBy", "the office");
        request.putObject("options").put("seed", "draw of 1 March").put("timeLimitSeconds", 2.5);
        client.send(request, "published");
        assertThat(replay("audit-1").out())
                .contains(
                        "The audit passed",
                        "signed by a key that you gave",
                        "by \"the office\" as the request claims",
                        "the seed \"draw of 1 March\"",
                        "exactly the same matching");
        assertVerified();
    }

    @Test
    void rejectedRequestAndItsCorrectionShareABundle() throws IOException {
        client.send("elsewhere", "{\"id\":\"audit-2\",\"market\":\"elsewhere\",\"instance\":7}".getBytes(UTF_8));
        client.awaitState("audit-2", "rejected");
        assertThat(replay("audit-2").out()).contains("rejected (entry", "These entries record none");
        assertVerified();
        client.send(request("audit-2", "audit-corrected", FAMILIES), "published");
        assertThat(replay("audit-2").out()).contains("rejected (entry", "published (entry", "exactly the same");
        assertVerified();
    }

    @Test
    void resultWithoutAMatchingIsReplayedToo() throws IOException {
        ObjectNode request =
                request("audit-3", "audit-none", "a1: h2 h1; a2: h1 h2; a3*2: h2 | h1: a1 a2; h2*2: a2 a3 a1");
        request.putObject("options").put("stability", "stable");
        client.send(request, "unsolved");
        assertThat(replay("audit-3").out()).contains("unsolved (entry", "no matching has the stability asked for");
        assertVerified();
    }

    @Test
    void unknownIdIsBadInputAndNoServerIsAnOutage() {
        Path out = folder.resolve("bundle.json");
        assertThat(berth("audit", "export", "audit-0", "--data", service.folder(), "--out", out)
                        .exit())
                .isEqualTo(2);
        assertThat(out).doesNotExist();
        assertThat(berth("audit", "verify", "--data", folder).exit()).isEqualTo(4);
        assertThat(berth("audit", "replay", out).exit()).isEqualTo(2);
        assertThat(berth("audit").exit()).isEqualTo(2);
    }

    private Run replay(String id) throws IOException {
        Path bundle = folder.resolve("bundle.json");
        Run export = berth("audit", "export", id, "--data", service.folder(), "--out", bundle);
        assertThat(export.exit()).as(export.err()).isZero();
        Run replay = berth("audit", "replay", bundle, "--key", key());
        assertThat(replay.exit()).as(replay.toString()).isZero();
        return replay;
    }

    private void assertVerified() throws IOException {
        client.awaitRelayed();
        List<Received> published = client.records("berth.checkpoints");
        Path kept = Files.write(
                folder.resolve("kept.txt"),
                published.get(published.size() - 1).record().value());
        Run run = berth("audit", "verify", "--data", service.folder(), "--key", key(), "--checkpoint", kept, "--json");
        assertThat(run.json().get("proved").toString()).as(run.toString()).contains("without a gap", "only grown");
        assertThat(run.exit()).as(run.toString()).isZero();
    }

    private Path key() throws IOException {
        return Files.writeString(
                folder.resolve("key.txt"),
                berth("audit", "key", service.folder().resolve("audit-key.pem")).out());
    }
}
