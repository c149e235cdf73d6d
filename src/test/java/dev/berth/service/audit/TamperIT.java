package dev.berth.service.audit;

import static dev.berth.cli.Run.berth;
import static dev.berth.service.Requests.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.berth.audit.AuditReport;
import dev.berth.audit.Checkpoint;
import dev.berth.audit.Hashes;
import dev.berth.audit.MemoryLog;
import dev.berth.audit.SigningKey;
import dev.berth.cli.Run;
import dev.berth.embedded.Endpoints;
import dev.berth.service.Client;
import dev.berth.service.RunningService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Changes what the service stored, as a superuser would, in a copy of its rows. The copy's log has the entries of
 * tamper-1 at 0 to 3 (superseded), of tamper-2 at 4 to 6 (published) and of tamper-3 at 7 to 9 (held), with a checkpoint
 * after each request.
 */
class TamperIT {
    private static final String MARKET = "ann*2: york hull; bob: york hull; cy*9: hull | york*2: ann bob; hull*%d";
    private static final SigningKey KEY = MemoryLog.newKey();
    private static final List<Checkpoint> CHECKPOINTS = new ArrayList<>();
    private static ScratchDatabase copy;

    @BeforeAll
    static void copyThreeRounds() throws IOException, SQLException {
        Client client = RunningService.get().client();
        client.send(request("tamper-1", "tamper", MARKET.formatted(1)), "published");
        client.send(request("tamper-2", "tamper", MARKET.formatted(2)), "published");
        ObjectNode certified =
                request("tamper-3", "tamper", MARKET.formatted(3)).put("publish", "approval");
        certified.putObject("options").put("certificate", true);
        client.send(certified, "held");
        copy = new ScratchDatabase(RunningService.get().endpoints().postgres(), "tamper");
        String ours = "from berth_private.allocation where market = 'tamper')";
        copy.copyRows(client, "instance", "hash in (select instance_hash " + ours);
        copy.copyRows(client, "allocation", "market = 'tamper'");
        copy.copyRows(client, "placement", "result_id in (select result_id " + ours);
        copy.copyRows(client, "hospital_load", "result_id in (select result_id " + ours);
        copy.copyRows(client, "certificate", "request_id = 'tamper-3'");
        copy.copyRows(client, "audit_entry", "market = 'tamper'");
        for (String id : List.of("tamper-1", "tamper-2", "tamper-3")) {
            copy.sql.execute("insert into audit_pending select id from audit_entry where request_id = ?", id);
            CHECKPOINTS.add(copy.sequence(KEY));
        }
        copy.connection.commit();
    }

    @AfterEach
    void undo() throws SQLException {
        copy.connection.rollback();
    }

    @AfterAll
    static void close() throws SQLException {
        copy.close();
    }

    @Test
    void untouchedRecordPasses() throws SQLException {
        AuditReport report = copy.check(List.of(KEY.verifierKey()), CHECKPOINTS);
        assertThat(report.failures()).isEmpty();
        assertThat(report.proved().toString()).contains("10 entries", "only grown", "3 allocations, with 9 placements");
    }

    @ParameterizedTest
    @CsvSource({
        "update audit_entry set actor = 'x'",
        "delete from audit_entry",
        "truncate audit_entry",
        "update audit_leaf set position = position + 100",
        "delete from audit_checkpoint"
    })
    void databaseRefusesToChangeTheLog(String statement) {
        assertThatThrownBy(() -> copy.sql.execute(statement)).hasMessageContaining("only grows");
    }

    /** In each statement, {@code @4} stands for the id of the entry at position 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        entry-changed      | 5 | update audit_entry set body = replace(body, '"berth"', '"bertha"') where id in (@5, @8)
        entry-changed      | 5 | update audit_entry set actor = 'the mayor' where id = @5
        entry-changed      | 5 | update audit_entry set at = at - interval '1 day' where id = @5
        allocation-changed | 8 | update certificate set content = replace(content, 'stable', 'occupancy')
        allocation-changed | 8 | delete from certificate
        allocation-changed | 1 | insert into certificate select 'tamper-1', content from certificate
        allocation-changed | 5 | update audit_entry set request_id = 'tamper-3' where id = @6
        entry-missing      | 5 | delete from audit_entry where id = @5
        entry-missing      | 5 | delete from audit_leaf where position = 5
        entry-missing      | 9 | delete from audit_leaf where position = 9
        entry-changed      | 4 | update audit_leaf set position = 99 where position = 4; update audit_leaf set position = 4 where position = 6; update audit_leaf set position = 6 where position = 99
        entry-changed      | 4 | update audit_leaf set entry_id = -entry_id where position in (4, 5); update audit_leaf l set entry_id = (select -sum(entry_id) from audit_leaf where position in (4, 5)) + entry_id where position in (4, 5)
        entry-changed      | 4 | update audit_entry set body = 'x' where id = @6; update audit_leaf set hash = sha256('\\x0078') where position = 6
        bad-signature      | 4 | update audit_checkpoint set note = replace(note, E'\\n7\\n', E'\\n8\\n')
        not-signed         | 7 | delete from audit_checkpoint where size = 10
        result-changed     | 5 | update placement set hospital_id = 'york' where agent_id = 'bob' and result_id = (select result_id from allocation where version = 2)
        result-changed     | 1 | update placement set hospital_id = '' where hospital_id is null
        result-changed     | 1 | delete from placement where agent_id = 'cy'
        result-changed     | 1 | insert into placement select result_id, 5000, 1, 1, 'dee', 'york' from allocation
        result-changed     | 1 | update placement set ordinal = 5000 where agent_id = 'cy'
        result-changed     | 1 | update hospital_load set capacity = capacity + 1
        result-changed     | 1 | update hospital_load set load = 0
        result-changed     | 1 | insert into stay select result_id, 0 from allocation
        result-changed     | 1 | insert into stay select result_id, 2 from allocation
        result-changed     | 1 | insert into limit_load select result_id, 0, 1, 0, 'quota', 'nurse' from allocation
        result-changed     | 1 | insert into limit_load select result_id, 0, 1, 0, 'other', 'nurse' from allocation
        result-changed     | 1 | insert into hospital_load select result_id, 2, 1, 0, 'leeds' from allocation
        result-changed     | 8 | update allocation set result_figures = replace(result_figures, '"cutShort":false', '"cutShort":true') where version = 3
        instance-changed   | 4 | update instance set content = (select content from instance join allocation on hash = instance_hash where version = 1)
        instance-changed   | 0 | update instance set content = 'x'
        allocation-changed | 4 | update allocation set instance_hash = (select instance_hash from allocation where version = 1)
        allocation-changed | 6 | update allocation set state = case version when 3 then 'published' else 'superseded' end
        allocation-changed | 1 | update allocation set blocking_pairs = 9
        allocation-changed | 1 | update allocation set result_id = null
        allocation-changed | 0 | update allocation set options = replace(options, 'fairest', 'any')
        allocation-changed | 3 | update allocation set options = 'x' where version = 1
        allocation-changed | 9 | update allocation set purged = true, result_id = null where version = 3
        allocation-changed | 9 | update allocation set reason = 'A new reason' where version = 3
        allocation-changed | 7 | delete from allocation where version = 3
        """)
    void changeIsCaughtAtItsFirstEntry(String code, long position, String statements) throws SQLException {
        tamper(statements);
        AuditReport.Failure first = copy.check(List.of(), List.of()).failures().get(0);
        assertThat(first.code() + " " + first.position()).as(first.message()).isEqualTo(code + " " + position);
    }

    @Test
    void tailThatIsCutOffWithAllItsTracesIsCaughtByAKeptCheckpoint() throws SQLException {
        tamper("delete from audit_checkpoint where size > 7; delete from audit_leaf where position >= 7;"
                + " delete from audit_entry where request_id = 'tamper-3'; delete from allocation where version = 3");
        assertThat(copy.check(List.of(KEY.verifierKey()), List.of()).passed()).isTrue();
        assertThat(copy.check(List.of(KEY.verifierKey()), CHECKPOINTS).failures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.message()).startsWith("Entry 7 is missing"));
    }

    @Test
    void treeThatIsRebuiltIsCaughtByAKeptKeyOrCheckpoint() throws SQLException {
        rewriteHistory(MemoryLog.newKey());
        assertThat(copy.check(List.of(), List.of()).notProved().toString()).contains("vouches for itself");
        assertThat(codes(copy.check(List.of(KEY.verifierKey()), List.of()))).containsExactly("untrusted-key");
        assertThat(codes(copy.check(List.of(), CHECKPOINTS))).containsExactly("entry-changed");
    }

    @Test
    void evenTheKeysHolderCannotRewriteWhatAKeptCheckpointCovers() throws SQLException {
        rewriteHistory(KEY);
        assertThat(copy.check(List.of(KEY.verifierKey()), List.of()).passed()).isTrue();
        assertThat(codes(copy.check(List.of(KEY.verifierKey()), CHECKPOINTS))).containsExactly("entry-changed");
    }

    @Test
    void replacedKeySpoilsNoOldCheckpoint() throws SQLException {
        SigningKey next = MemoryLog.newKey();
        assertThat(copy.sequence(next).size()).isEqualTo(10);
        assertThat(copy.sequence(next)).isNull();
        assertThat(copy.check(List.of(next.verifierKey()), CHECKPOINTS).failures())
                .isEmpty();
    }

    @Test
    void entryThatIsKeptOutOfTheLogIsCaught() throws SQLException {
        tamper("delete from audit_checkpoint where size > 7; delete from audit_leaf where position >= 7");
        assertThat(codes(copy.check(List.of(), List.of()))).containsExactly("entry-unlogged");
    }

    @Test
    void instanceOfSeveralPiecesIsHashedToItsEnd() throws IOException {
        String json = new Random(1)
                .longs(200_000)
                .mapToObj(Long::toString)
                .collect(Collectors.joining(",", "{\"x\":[", "]}"));
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(content)) {
            gzip.write(json.getBytes(UTF_8));
        }
        String hash = Hashes.ofText(json);
        copy.sql.execute("insert into instance values (?, 0, 0, '[]', now(), ?)", hash, content.toByteArray());
        assertThat(content.size()).isGreaterThan(1 << 20);
        assertThat(new StoredInstance(content.size(), new byte[0]).hasHash(copy.sql, hash))
                .isTrue();
        copy.sql.execute("update instance set content = content || content");
        assertThat(new StoredInstance(2 * content.size(), new byte[0]).hasHash(copy.sql, hash))
                .isFalse();
    }

    @Test
    void commandNamesTheEntryAndExitsWithOne(@TempDir Path folder) throws IOException, SQLException {
        new Endpoints(null, "unused", copy.address, "unused").write(folder);
        Path kept =
                Files.writeString(folder.resolve("kept.txt"), CHECKPOINTS.get(0).note());
        assertThat(berth("audit", "verify", "--data", folder, "--key", KEY.verifierKey(), "--checkpoint", kept)
                        .exit())
                .isZero();
        try {
            tamper("update audit_entry set body = body || ' ' where id = @5");
            copy.connection.commit();
            Run run = berth("audit", "verify", "--data", folder);
            assertThat(run.out()).contains("FAILED", "Entry 5 was changed");
            assertThat(run.exit()).isEqualTo(1);
        } finally {
            tamper("update audit_entry set body = rtrim(body)");
            copy.connection.commit();
        }
    }

    private static void rewriteHistory(SigningKey key) {
        tamper("delete from audit_checkpoint; delete from audit_leaf; insert into audit_pending select id from"
                + " audit_entry; update audit_entry set actor = 'the mayor', body = replace(body, 'anonymous',"
                + " 'the mayor') where actor = 'anonymous'");
        copy.sequence(key);
    }

    private static void tamper(String statements) {
        copy.sql.execute("set local session_replication_role = replica; "
                + statements.replaceAll("@(\\d)", "(select entry_id from audit_leaf where position = $1)"));
    }

    private static Stream<String> codes(AuditReport report) {
        return report.failures().stream().map(AuditReport.Failure::code);
    }
}
