package dev.berth.service.work;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.VerificationFailedException;
import dev.berth.format.json.OptionsJson;
import dev.berth.format.json.StatedOptions;
import dev.berth.market.Instance;
import dev.berth.market.Problem;
import dev.berth.market.text.Text;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Metrics;
import dev.berth.service.runtime.RequestLog;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.Job;
import dev.berth.service.store.Lane;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.SealedResult;
import dev.berth.service.store.StoredJson;
import dev.berth.verify.WaitingLists;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the allocator on one job, and turns whatever goes wrong in it into an outcome. */
@Singleton
final class JobSolver {
    private final Metrics metrics;
    private final long heap;
    private final SearchThreads threads;

    JobSolver(Metrics metrics, MemoryBudget memory, Settings settings) {
        this.metrics = metrics;
        this.heap = memory.heap();
        int cores = Runtime.getRuntime().availableProcessors();
        threads = new SearchThreads(Math.min(cores, settings.work().slots().orElse(cores)), System::nanoTime);
    }

    JobOutcome solve(Attempt attempt, byte[] content, Lane lane) {
        Job job = attempt.job();
        if (job.memoryNeeded() > heap) {
            return failed(
                    job,
                    "not-enough-memory",
                    "This market needs a heap of about " + mebibytes(job.memoryNeeded()) + " and the worker has "
                            + mebibytes(heap) + ". Give the workers more, then send it again under a new id.");
        }
        return guarded(
                job,
                () -> {
                    StatedOptions stated = OptionsJson.statedInText(job.options());
                    Result result = allocate(attempt, content, stated.options(), lane);
                    Placed placed = result.placed();
                    boolean withLists = placed != null && Boolean.TRUE.equals(stated.waitingLists());
                    return solved(
                            job,
                            result,
                            withLists ? Objects.requireNonNull(placed).waitingLists() : null);
                },
                failure -> failure);
    }

    static JobOutcome.Solved solved(Job job, Result result, @Nullable WaitingLists waitingLists) {
        return new JobOutcome.Solved(job.requestId(), job.market(), job.lease(), SealedResult.of(result), waitingLists);
    }

    /** Runs the work of a job. If that throws, the job has failed. */
    <T> T guarded(Job job, Supplier<T> work, Function<JobOutcome, T> onFailure) {
        try {
            return work.get();
        } catch (VerificationFailedException e) {
            metrics.verifierFailure();
            RequestLog.failure(job.requestId(), "the verifier refused the solver's matching", e);
            return onFailure.apply(failed(job, "verification-failed", String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            RequestLog.failure(job.requestId(), "the solver failed", e);
            return onFailure.apply(failed(
                    job,
                    "internal-error",
                    "The solver failed with " + e.getClass().getName()
                            + ". Please report this, with the worker's log for the request."));
        }
    }

    private Result allocate(Attempt attempt, byte[] content, Options options, Lane lane) {
        Job job = attempt.job();
        long start = System.nanoTime();
        Instance instance =
                PackedInstance.unpack(content).withReaderWarnings(StoredJson.warnings(job.readerWarnings()));
        return allocate(attempt, instance, options, lane, start);
    }

    /** Solves an instance that was read from the moment {@code start} until now. */
    Result allocate(Attempt attempt, Instance instance, Options options, Lane lane, long start) {
        long read = System.nanoTime();
        attempt.begin(lane.timeSliceNanos(), () -> threads.allowedIn(lane));
        Result result = threads.during(lane, () -> Allocator.allocate(instance, options, attempt));
        if (!attempt.exceededTimeSlice() && !attempt.isAbandoned()) {
            metrics.solved(result.method(), Duration.ofNanos(System.nanoTime() - read));
        }
        return result.withReadMillis((read - start) / 1e6);
    }

    private static JobOutcome failed(Job job, String code, String message) {
        return new JobOutcome.Failed(job.requestId(), job.market(), job.lease(), new Problem(code, message, ""));
    }

    private static String mebibytes(long bytes) {
        return Text.number(bytes >> 20) + " MiB";
    }
}
