package dev.berth.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BatchTest {
    private final List<Integer> collected = new ArrayList<>();
    private final AtomicBoolean timeIsUp = new AtomicBoolean();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void sameTasksAreCollectedAndCountedOnAnyNumberOfThreads(int threads) {
        SearchContext context = context(() -> threads);
        List<Task> tasks = IntStream.range(0, 40)
                .mapToObj(number -> task(number, own -> own.counter().spend(number)))
                .toList();

        Batch.run(tasks, () -> {}, () -> collected.contains(4), context);

        assertThat(collected).containsExactly(0, 1, 2, 3, 4);
        assertThat(context.counter().spent()).isEqualTo(10);
    }

    @Test
    void tasksRunSideBySideAndAreCollectedInTheirOrder() {
        CountDownLatch laterEnded = new CountDownLatch(1);
        Task earlier = task(0, own -> spinUntil(() -> laterEnded.getCount() == 0));
        Task later = task(1, own -> laterEnded.countDown());

        Batch.run(List.of(earlier, later), () -> {}, () -> false, context(() -> 2));

        assertThat(collected).containsExactly(0, 1);
    }

    @Test
    void deadlineEndsEveryThreadAndKeepsWhatTheTasksHave() {
        AtomicInteger started = new AtomicInteger();
        List<Task> endless = IntStream.range(0, 5)
                .mapToObj(number -> task(number, own -> {
                    if (started.incrementAndGet() == 3) {
                        timeIsUp.set(true);
                    }
                    while (true) {
                        own.counter().spend(1);
                    }
                }))
                .toList();

        assertThatThrownBy(() -> Batch.run(endless, () -> {}, () -> false, context(() -> 3)))
                .isInstanceOf(CutShort.class);
        assertThat(collected).containsExactly(0, 1, 2);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("berth-search"));
    }

    @Test
    void failureOnAnotherThreadReachesTheCaller() {
        AtomicBoolean began = new AtomicBoolean();
        Task failing = task(0, own -> {
            began.set(true);
            throw new OutOfMemoryError("no room");
        });

        assertThatThrownBy(
                        () -> Batch.run(List.of(failing), () -> spinUntil(began::get), () -> false, context(() -> 2)))
                .hasMessage("no room");
    }

    @Test
    void otherThreadGivesWayInTheMiddleOfATask() {
        AtomicInteger threads = new AtomicInteger(2);
        AtomicReference<Thread> other = new AtomicReference<>();
        AtomicBoolean passedCheck = new AtomicBoolean();
        Task task = task(0, own -> {
            threads.set(1);
            other.set(Thread.currentThread());
            own.counter().spend(1);
            passedCheck.set(true);
        });
        Runnable ownWork = () -> {
            spinUntil(() -> other.get() != null && other.get().getState() == Thread.State.TIMED_WAITING);
            assertThat(passedCheck).isFalse();
        };

        Batch.run(List.of(task), ownWork, () -> false, context(threads::get));

        assertThat(passedCheck).isTrue();
    }

    private static void spinUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            Thread.onSpinWait();
        }
    }

    private SearchContext context(IntSupplier threads) {
        return new SearchContext(timeIsUp::get, new WorkCounter(timeIsUp::get, 1), new Activity(), threads);
    }

    private Task task(int number, Consumer<SearchContext> work) {
        return new Task() {
            @Override
            public void run(SearchContext context) {
                work.accept(context);
            }

            @Override
            public void collect() {
                collected.add(number);
            }
        };
    }
}
