package dev.berth.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a list of tasks on the threads that a search may use, with an outcome that does not depend on their number.
 *
 * <p>No task sees what another has found. They are collected in the order of the list, and once that has given the
 * search enough, the later ones are thrown away even if they are done. So two threads collect exactly what one would.
 *
 * <p>Only the searching thread asks the deadline. The other threads never outlive {@link #run}.
 */
public final class Batch {
    /** Each thread needs some megabytes of its own, so this bounds the memory. */
    private static final int MOST_THREADS = 16;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** One task, and how it went. {@link #ended} publishes the other fields. */
    private static final class TaskRun {
        final Task task;
        long work;

        @Nullable
        Throwable failure;

        volatile boolean ended;

        TaskRun(Task task) {
            this.task = task;
        }
    }

    private final SearchContext context;
    private final List<TaskRun> runs;
    private final Thread searcher = Thread.currentThread();
    private final List<Thread> others = new ArrayList<>();
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger othersAtWork = new AtomicInteger();
    private volatile boolean searcherWaits;
    private volatile boolean stopped;
    private int collected;

    private Batch(List<Task> tasks, SearchContext context) {
        this.context = context;
        runs = tasks.stream().map(TaskRun::new).toList();
    }

    /**
     * Runs the tasks, and collects them until the search has enough. If it is cut short, all that began are collected.
     *
     * @param first what the searching thread does before it turns to the tasks; the other threads start on them at once
     */
    public static void run(List<Task> tasks, Runnable first, BooleanSupplier hasEnough, SearchContext context) {
        Batch batch = new Batch(tasks, context);
        try {
            batch.startOthers();
            first.run();
            batch.finish(hasEnough);
        } catch (CutShort e) {
            batch.stop();
            batch.collectTheRest();
            throw e;
        } finally {
            batch.stop();
        }
    }

    private void startOthers() {
        int threads = Math.min(Math.min(context.threads().getAsInt(), MOST_THREADS), runs.size() + 1);
        for (int number = 2; number <= threads; number++) {
            int own = number;
            Thread thread = new Thread(() -> workAs(own), "berth-search-" + number);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
    }

    private void finish(BooleanSupplier hasEnough) {
        boolean enough = hasEnough.getAsBoolean();
        while (collected < runs.size() && !enough) {
            TaskRun next = runs.get(collected);
            if (next.ended) {
                collected++;
                collect(next);
                context.counter().spend(next.work);
                enough = hasEnough.getAsBoolean();
                continue;
            }
            searcherWaits = false;
            if (othersAtWork.get() >= Math.max(1, context.threads().getAsInt()) || !takeOne(context.deadline())) {
                searcherWaits = true;
                LockSupport.parkNanos(POLL_NANOS);
                context.deadline().check();
            }
        }
    }

    /** The life of another thread. While the search is allowed fewer threads than its number, it gives way. */
    private void workAs(int number) {
        Deadline deadline = () -> {
            while (!stopped && !searcherWaits && context.threads().getAsInt() < number) {
                LockSupport.parkNanos(POLL_NANOS);
            }
            return stopped;
        };
        othersAtWork.incrementAndGet();
        try {
            while (!stopped && context.threads().getAsInt() >= number && takeOne(deadline)) {
                LockSupport.unpark(searcher);
            }
        } catch (CutShort e) {
            // The batch is over, and the searching thread decides what becomes of the task.
        } finally {
            othersAtWork.decrementAndGet();
        }
    }

    /** Runs the next task that no thread has taken, and says whether there was one. */
    private boolean takeOne(Deadline deadline) {
        int index = taken.getAndUpdate(count -> Math.min(count + 1, runs.size()));
        if (index == runs.size()) {
            return false;
        }
        TaskRun run = runs.get(index);
        WorkCounter counter = context.counter().fresh(deadline);
        try {
            run.task.run(new SearchContext(deadline, counter, new Activity()));
        } catch (CutShort e) {
            throw e;
        } catch (RuntimeException | Error e) {
            run.failure = e;
        } finally {
            run.work = counter.spent();
            run.ended = true;
        }
        return true;
    }

    private void stop() {
        stopped = true;
        boolean interrupted = false;
        while (!others.isEmpty()) {
            try {
                others.get(0).join();
                others.remove(0);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            searcher.interrupt();
        }
    }

    private void collectTheRest() {
        runs.subList(collected, taken.get()).forEach(Batch::collect);
    }

    private static void collect(TaskRun run) {
        if (run.failure instanceof Error error) {
            throw error;
        }
        if (run.failure instanceof RuntimeException exception) {
            throw exception;
        }
        run.task.collect();
    }
}
