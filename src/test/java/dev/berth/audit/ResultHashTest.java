package dev.berth.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ResultHashTest {
    /** The service hashes a matching in memory, and an auditor hashes its rows. */
    @Test
    void matchingAndItsRowsHaveOneHash() {
        String market = """
            {"agents": [
               {"id": "held", "size": 1230, "preferences": ["full"], "holds": "さくら"},
               {"id": "Zoe\\u0308 😀", "size": 10, "preferences": ["full", "さくら"]},
               {"id": "unplaced", "size": 10, "preferences": ["full"]}],
             "hospitals": [{"id": "full", "capacity": 0}, {"id": "さくら", "capacity": 2000}]}""";
        MatchingView matching = Allocator.allocate(
                        InstanceFiles.read(
                                new ByteArrayInputStream(market.getBytes(StandardCharsets.UTF_8)),
                                "market.json",
                                ReadOptions.DEFAULT),
                        Options.DEFAULT,
                        Monitor.NONE)
                .placed()
                .matching();
        ResultHash inMemory = new ResultHash("{}", "{}");
        inMemory.addAll(matching);

        assertThat(Placement.of(matching))
                .anyMatch(Placement::stays)
                .anyMatch(placement -> placement.hospital() == null);
        assertThat(inMemory.finish()).isEqualTo(Hashes.ofResult("{}", "{}", Placement.of(matching)));
    }
}
