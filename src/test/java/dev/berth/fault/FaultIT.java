package dev.berth.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each kind of fault once. {@link LongRun} does the same for much longer. */
class FaultIT {
    @Test
    void nothingIsLostOrDecidedTwice() throws Exception {
        try (FaultRun run = new FaultRun(2, 1, Sabotage.NONE)) {
            run.inject(Fault.values().length, List.of(Fault.values()));

            run.check();

            assertThat(run.reckoning.repeats())
                    .as("events that the faults made Berth send twice")
                    .isPositive();
        }
    }
}
