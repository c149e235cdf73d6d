package dev.berth.fault;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Each kind of fault once. {@link LongRun} does the same for much longer. */
class FaultIT {
    @Test
    void nothingIsLostOrDecidedTwice() throws Exception {
        Path folder = Cluster.newFolder();
        try (FaultRun run = new FaultRun(folder, new SingleServers(folder), 1, Sabotage.NONE)) {
            run.cluster.addReplicas(2);
            run.inject(Fault.basic().size(), Fault.basic());

            run.check();
            assertThat(run.reckoning.stepsBack()).isEmpty();

            assertThat(run.reckoning.repeats())
                    .as("events that the faults made Berth send twice")
                    .isPositive();
        }
    }
}
