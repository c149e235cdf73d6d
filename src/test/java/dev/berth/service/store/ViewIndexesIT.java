package dev.berth.service.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.service.Requests;
import dev.berth.service.RunningService;
import dev.berth.service.audit.ScratchDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Looking up one agent or one market in a view reads a few pages through indexes, however much else is stored. For a
 * national round, run this with {@code -Dberth.placements=1000000}.
 */
class ViewIndexesIT {
    private static final int PLACEMENTS = Integer.getInteger("berth.placements", 100_000);
    private static final int MOST_PAGES = 50;
    private static final List<String> LOOK_UPS = List.of(
            "allocations where market = 'm1'",
            "allocations where request_id = 'r1'",
            "placements where agent_id = 'a7'",
            "placements where market = 'm0' and agent_id = 'a7'",
            "placements where request_id = 'r0' and agent_id = 'a7'",
            "placements where market = 'm1'",
            "placements where request_id = 'r1'",
            "current_placements where agent_id = 'a7'",
            "current_placements where market = 'm0' and agent_id = 'a7'",
            "current_placements where market = 'm1'",
            "hospital_loads where market = 'm1'",
            "hospital_loads where request_id = 'r1'",
            "hospital_loads where market = 'm0' and hospital_id = 'h7'",
            "audit_log where market = 'm1'",
            "audit_log where request_id = 'r1'");
    /** The planner takes the large market for a small one, which must not make this quadratic. */
    private static final String JOIN =
            "current_placements join berth.hospital_loads using (request_id, market, hospital_id) where market = 'm0'";

    /** The small markets have ten agents each, and the market m0 has all the others. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5000})
    void lookUpReadsOnlyWhatItAsksFor(int smallMarkets) throws IOException, SQLException {
        try (ScratchDatabase scratch =
                        new ScratchDatabase(RunningService.get().endpoints().postgres(), "views_" + smallMarkets);
                Connection connection = scratch.connect()) {
            Sql sql = new Sql(connection);
            fill(sql, smallMarkets);
            sql.execute("set statement_timeout = '60s'");

            for (String lookUp : LOOK_UPS) {
                assertReadsFewerPages(sql, lookUp, MOST_PAGES);
            }
            assertReadsFewerPages(sql, JOIN, 10L * PLACEMENTS);
        }
    }

    private static void assertReadsFewerPages(Sql sql, String from, long pages) {
        String query = "explain (analyze, timing off, buffers, format json) select * from berth." + from;
        JsonNode plan =
                Requests.parse(sql.list(query, row -> row.getString(1)).get(0)).at("/0/Plan");

        assertThat(plan.get("Actual Rows").asInt()).as(from).isPositive();
        assertThat(plan.get("Shared Hit Blocks").asLong()
                        + plan.get("Shared Read Blocks").asLong())
                .as("%s: %s", from, plan)
                .isLessThan(pages);
    }

    private static void fill(Sql sql, int smallMarkets) {
        sql.execute("""
                insert into allocation (request_id, market, version, state, result_id, needs_approval, requester,
                                        requester_claimed, purged, received_at)
                select 'r' || n, 'm' || n, 1, 'published', n, false, '', false, false, now() from generate_series(0, ?) n
                """, smallMarkets);
        sql.execute("""
                insert into placement
                select result_id, n, 1, 1, 'a' || (n + result_id * 10), 'h' || n / 10
                from allocation, generate_series(0, case when result_id = 0 then ? else 10 end - 1) n
                """, PLACEMENTS - 10 * smallMarkets);
        sql.execute("""
                insert into hospital_load
                select result_id, ordinal / 10, 10, 10, hospital_id from placement where ordinal % 10 = 0
                """);
        sql.execute("""
                insert into audit_entry (request_id, market, type, at, actor, body)
                select request_id, market, state, now(), '', '' from allocation
                """);
        sql.execute("insert into audit_leaf select id - 1, id, '', '' from audit_entry");
        sql.execute("analyze allocation, placement, hospital_load, audit_entry, audit_leaf");
    }
}
