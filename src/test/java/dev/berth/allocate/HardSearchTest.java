package dev.berth.allocate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.generate.UnrelatedMarket;
import dev.berth.market.Instance;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Markets that outlast the first rounds of the search. No test here depends on the clock. */
class HardSearchTest {
    private static final Options PATIENT = Options.DEFAULT.withTimeLimitSeconds(600);

    @Test
    void finishedSearchIsTheSameOnAnyNumberOfThreads() {
        Instance instance = RandomMarket.of(Shape.LOTTERY, 3_000).draw(4);
        AtomicInteger asked = new AtomicInteger();
        Monitor changing = new Monitor() {
            @Override
            public boolean stopRequested() {
                return false;
            }

            @Override
            public void progress(Progress progress) {}

            @Override
            public int threads() {
                return 4 - asked.getAndIncrement() / 50 % 4;
            }
        };

        Result alone = Allocator.allocate(instance, PATIENT, Monitor.ONE_THREAD);
        Result together = Allocator.allocate(instance, PATIENT, changing);

        assertThat(asked).as("whether the search came to its tasks").hasPositiveValue();
        assertThat(alone.optimal()).isTrue();
        assertThat(together.optimal()).isTrue();
        assertThat(together.method()).isEqualTo(alone.method());
        assertThat(together.placed().sizeBound()).isEqualTo(alone.placed().sizeBound());
        assertThat(together.placed().assignments()).isEqualTo(alone.placed().assignments());
    }

    /** Annealing alone leaves some 20 blocking pairs here after as much work. */
    @Test
    void beliefPropagationLeavesFewBlockingPairsWherePrioritiesAreUnrelated() {
        Instance instance = UnrelatedMarket.FAMILIES.get(6).draw(5_000, 1);

        Result result = Allocator.allocate(instance, PATIENT, afterWork(2_000));

        assertThat(result.placed().blockingPairs()).isLessThanOrEqualTo(5);
    }

    @Test
    void largestMatchingOfATightMarketComesCloseToItsBound() {
        Instance instance = RandomMarket.of(Shape.TIGHT, 1_000).draw(1);

        Placed placed = Allocator.allocate(instance, PATIENT.withObjective(Objective.MAX_SIZE), afterWork(2_500))
                .placed();

        assertThat(placed.size()).isGreaterThan(placed.sizeBound() * 995 / 1000);
    }

    /** On one thread, the checks of the deadline count the work. */
    private static Monitor afterWork(int checks) {
        return SearchTest.stopAtCheck(checks).withThreads(1);
    }
}
