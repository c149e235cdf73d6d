package dev.berth.service.work;

import dev.berth.allocate.Monitor;
import dev.berth.allocate.Progress;
import dev.berth.market.text.Text;
import dev.berth.service.store.Job;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A job in this replica's hands: the link between its solver and the thread that renews its lease. */
final class Attempt implements Monitor {
    private final Job job;
    private volatile boolean abandoned;
    private volatile @Nullable Progress progress;
    private IntSupplier threads = () -> 1;
    private long startNanos;
    private long timeSliceNanos;
    private boolean timeSliceExceeded;

    Attempt(Job job) {
        this.job = job;
    }

    Job job() {
        return job;
    }

    void begin(long timeSlice, IntSupplier allowedThreads) {
        threads = allowedThreads;
        startNanos = System.nanoTime();
        timeSliceNanos = timeSlice;
    }

    /** The lease is lost, or the replica is stopping. Whatever the solver then returns is thrown away. */
    void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Whether the solver was told to stop because it outlasted its lane. */
    boolean exceededTimeSlice() {
        return timeSliceExceeded;
    }

    @Override
    public boolean stopRequested() {
        timeSliceExceeded |= System.nanoTime() - startNanos > timeSliceNanos;
        return timeSliceExceeded || abandoned;
    }

    @Override
    public void progress(Progress latest) {
        progress = latest;
    }

    @Override
    public int threads() {
        return threads.getAsInt();
    }

    Optional<String> progressSentence() {
        return Optional.ofNullable(progress).map(Attempt::sentence);
    }

    private static String sentence(Progress progress) {
        String searching = "Searching for " + Text.count((long) progress.elapsedSeconds(), "second") + ".";
        if (progress.size() == Progress.UNKNOWN) {
            return searching;
        }
        String pairs = progress.blockingPairs() == Progress.UNKNOWN
                ? ""
                : ", with " + Text.count(progress.blockingPairs(), "blocking pair");
        return searching + " The best so far fills " + Text.count(progress.size(), "seat") + pairs + ".";
    }
}
