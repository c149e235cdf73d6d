package dev.berth.service.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.allocate.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    /** A market that took its whole time limit would hold up every start. */
    @Test
    void everyMarketIsSolvedToTheEndAndSomeNeedASearch() {
        List<Result> results = IntStream.range(0, WarmUp.MARKETS)
                .mapToObj(number -> WarmUp.serve(WarmUp.request(number)).result())
                .toList();

        assertThat(results).allMatch(result -> result.placed() != null && !result.cutShort());
        assertThat(results.stream().map(Result::method).distinct()).hasSizeGreaterThan(1);
    }
}
