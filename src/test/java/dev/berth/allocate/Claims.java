package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Stability;
import dev.berth.verify.Oracle.Optima;
import dev.berth.verify.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** Holds a result against the true optima of its market. */
final class Claims {
    /** The nine combinations of stability and objective. */
    static final List<Options> ALL_OPTIONS = Verdict.NOTIONS.stream()
            .flatMap(notion ->
                    Arrays.stream(Objective.values()).map(Options.DEFAULT.withStability(notion)::withObjective))
            .toList();

    private Claims() {}

    /** Whatever the result claims is true, however little that is. */
    static void assertTrue(Result result, Options options, Optima optima, String market) {
        String where = options + " on " + market;
        OptionalLong largest = optima.largest(options.stability());
        Placed placed = result.placed();
        if (placed == null) {
            assertThat(options.stability()).as(where).isNotEqualTo(Stability.OCCUPANCY);
            assertThat(result.status() == Status.IMPOSSIBLE ? largest.isEmpty() : result.cutShort())
                    .as(where)
                    .isTrue();
            return;
        }
        assertThat(placed.sizeBound()).as(where).isGreaterThanOrEqualTo(largest.orElseThrow());
        if (result.optimal() && options.objective() == Objective.FAIREST) {
            assertThat(placed.blockingPairs())
                    .as(where)
                    .isEqualTo(optima.fewestBlockingPairs(options.stability()).orElseThrow());
            if (placed.blockingPairs() == 0) {
                assertThat(placed.size())
                        .as(where)
                        .isEqualTo(optima.largest(Stability.STABLE).orElseThrow());
            }
        } else if (result.optimal()) {
            assertThat(placed.size()).as(where).isEqualTo(largest.orElseThrow());
        }
    }

    /** The result is true, and also proves all that its objective asks for. */
    static void assertComplete(Result result, Options options, Optima optima, String market) {
        assertTrue(result, options, optima, market);
        assertThat(result.cutShort()).as(market).isFalse();
        if (result.status() == Status.SOLVED && options.objective() != Objective.ANY) {
            assertThat(result.optimal()).as("%s on %s", options, market).isTrue();
        }
    }
}
