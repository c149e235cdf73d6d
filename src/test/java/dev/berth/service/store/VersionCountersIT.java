package dev.berth.service.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.RunningService;
import dev.berth.service.audit.ScratchDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class VersionCountersIT {
    @Test
    void numbersThatWereReservedAndNotUsedLeaveNoGap() throws IOException, SQLException {
        try (ScratchDatabase database =
                new ScratchDatabase(RunningService.get().endpoints().postgres(), "counters")) {
            VersionCounters first = new VersionCounters(database.sql, List.of("all", "some", "none", "some", "all"));
            assertThat(List.of(first.next("all"), first.next("some"), first.next("all")))
                    .containsExactly(1, 1, 2);
            first.returnUnused();
            VersionCounters.lock(database.sql, "all");

            VersionCounters second = new VersionCounters(database.sql, List.of("all", "some", "none"));

            assertThat(List.of(second.next("all"), second.next("some"), second.next("none")))
                    .containsExactly(3, 2, 1);
        }
    }
}
