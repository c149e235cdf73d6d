package dev.berth.allocate;

import dev.berth.solve.search.Solver;
import dev.berth.solve.search.Standing;
import java.util.function.BooleanSupplier;

/** Keeps the time limit of one allocation, passes on stop requests, and reports progress a few times a second. */
final class Watch implements BooleanSupplier {
    private static final double SECONDS_BETWEEN_REPORTS = 0.25;

    private final Solver solver;
    private final Monitor monitor;
    private final long start;
    private final double limitSeconds;
    private double nextReport = SECONDS_BETWEEN_REPORTS;

    Watch(Solver solver, Monitor monitor, long start, double limitSeconds) {
        this.solver = solver;
        this.monitor = monitor;
        this.start = start;
        this.limitSeconds = limitSeconds;
    }

    /** Whether the search must end now. */
    @Override
    public boolean getAsBoolean() {
        double elapsed = (System.nanoTime() - start) / 1e9;
        if (elapsed >= nextReport) {
            nextReport = elapsed + SECONDS_BETWEEN_REPORTS;
            Standing standing = solver.standing();
            monitor.progress(new Progress(
                    standing.method().word(),
                    elapsed,
                    standing.size(),
                    standing.sizeBound(),
                    standing.blockingPairs()));
        }
        return elapsed >= limitSeconds
                || monitor.stopRequested()
                || Thread.currentThread().isInterrupted();
    }
}
