package dev.berth.service.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.berth.audit.Checkpoint;
import dev.berth.audit.MemoryLog;
import dev.berth.audit.SigningKey;
import dev.berth.service.RunningService;
import dev.berth.service.store.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SequencerIT {
    private static final SigningKey KEY = MemoryLog.newKey();
    private static ScratchDatabase database;

    @BeforeAll
    static void create() throws IOException, SQLException {
        database = new ScratchDatabase(RunningService.get().endpoints().postgres(), "sequencer");
    }

    @BeforeEach
    void empty() throws SQLException {
        database.connection.rollback();
        database.sql.execute("set local session_replication_role = replica;"
                + " truncate audit_entry, audit_pending, audit_leaf, audit_checkpoint, outbox");
        database.connection.commit();
    }

    @AfterAll
    static void close() throws SQLException {
        database.close();
    }

    @Test
    void positionsAreGaplessUnderSeveralReplicasThatKeepDying() throws Exception {
        List<Checkpoint> committed = Collections.synchronizedList(new ArrayList<>());
        Callable<Void> replica = () -> {
            try (Connection connection = database.connect()) {
                Sql sql = new Sql(connection);
                for (int round = 0; round < 30; round++) {
                    write(sql, 3);
                    connection.commit();
                    Checkpoint signed = new Sequencer(KEY).advance(sql, null).signed();
                    if (round % 3 == 0 || signed == null) {
                        connection.rollback();
                    } else {
                        connection.commit();
                        committed.add(signed);
                    }
                }
            }
            return null;
        };
        ExecutorService replicas = Executors.newFixedThreadPool(3);
        for (Future<Void> ended : replicas.invokeAll(List.of(replica, replica, replica))) {
            ended.get();
        }
        replicas.shutdown();
        assertThat(committed).isNotEmpty();
        assertThat(number("select count(*) from outbox")).isEqualTo(committed.size());
        database.sequence(KEY);
        assertThat(database.check(List.of(KEY.verifierKey()), committed)
                        .proved()
                        .toString())
                .contains("270 entries without a gap", "only grown");
    }

    @Test
    void entryThatCommitsLateIsNotPassedOver() throws SQLException {
        try (Connection slow = database.connect()) {
            write(new Sql(slow), 1);
            write(database.sql, 2);
            assertThat(database.sequence(KEY).size()).isEqualTo(2);
            slow.commit();
        }
        assertThat(database.sequence(KEY).size()).isEqualTo(3);
        assertThat(number("select position from audit_leaf order by entry_id limit 1"))
                .isEqualTo(2);
    }

    @Test
    void entriesGetPositionsWithoutAKeyAndACheckpointOnceThereIsOne() {
        write(database.sql, Sequencer.BATCH + 1);
        assertThat(new Sequencer(null).advance(database.sql, null).mayHaveMore())
                .isTrue();
        assertThat(new Sequencer(null).advance(database.sql, null)).isEqualTo(new Sequencer.Advance(1, null));
        assertThat(database.sequence(KEY).size()).isEqualTo(Sequencer.BATCH + 1);
    }

    @Test
    void neverSignsAForkAfterTheDatabaseWentBackInTime() throws SQLException {
        write(database.sql, 3);
        Checkpoint published = database.sequence(KEY);
        database.connection.rollback();
        write(database.sql, 5);
        database.sequence(null);
        assertThatThrownBy(() -> new Sequencer(KEY).advance(database.sql, published))
                .hasMessageContaining("no longer extends its checkpoint of size 3");
    }

    private static long number(String query) {
        return database.sql.number(query);
    }

    private static void write(Sql sql, int entries) {
        sql.execute("""
            with written as (
                insert into audit_entry (request_id, market, type, at, actor, body)
                select 'r', 'm', 'received', now(), 'berth', 'é' || gen_random_uuid() from generate_series(1, ?)
                returning id
            )
            insert into audit_pending select id from written
            """, entries);
    }
}
