package dev.berth.solve.exact;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs OR-Tools CP-SAT on one piece, with one worker, a fixed seed and a budget of counted work, so that it repeats.
 *
 * <p>Loading and solving happen on a thread of their own, because neither can be interrupted. The searching thread
 * waits, keeps asking whether it must stop, and then leaves after a short grace whether or not CP-SAT has obeyed.
 */
final class CpSat {
    enum Ending {
        /** Nothing is better than the best matching known now. */
        PROVED,
        OUT_OF_WORK,
        /** The model would be too large, or the library cannot be loaded. */
        DECLINED
    }

    /** CP-SAT counts its work in "deterministic seconds", each of which takes about as long as this much of ours. */
    private static final double WORK_PER_SECOND = 2e8;

    private static final long POLL_MILLIS = 10;
    private static final long GRACE_MILLIS = 300;

    private record Answer(Ending ending, @Nullable Slots held) {}

    private volatile boolean abandoned;
    private volatile @Nullable CpSolver solver;

    private CpSat() {}

    /** Looks for a matching that is better for the aim than the known one, and hands over the best that it finds. */
    static Ending improve(
            Part part,
            Stability notion,
            Aim aim,
            @Nullable Solution known,
            long work,
            Effort effort,
            Consumer<Slots> found) {
        CpSat run = new CpSat();
        FutureTask<Answer> task = new FutureTask<>(() -> run.solve(part, notion, aim, known, work));
        Thread thread = new Thread(task, "berth-cp-sat");
        thread.setDaemon(true);
        thread.start();
        try {
            Answer answer;
            while ((answer = await(task, POLL_MILLIS, found)) == null) {
                effort.check();
            }
            if (answer.ending() == Ending.DECLINED && !Library.LOADED) {
                effort.missCpSat();
            }
            return answer.ending();
        } finally {
            run.stop(task, found);
        }
    }

    private void stop(FutureTask<Answer> task, Consumer<Slots> found) {
        if (task.isDone()) {
            return;
        }
        abandoned = true;
        // A request that arrives before the solve has begun is lost, so it is repeated.
        Thread stopper = new Thread(
                () -> {
                    while (!task.isDone()) {
                        CpSolver running = solver;
                        if (running != null) {
                            running.stopSearch();
                        }
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
                    }
                },
                "berth-cp-sat-stopper");
        stopper.setDaemon(true);
        stopper.start();
        await(task, GRACE_MILLIS, found);
    }

    private static @Nullable Answer await(FutureTask<Answer> task, long millis, Consumer<Slots> found) {
        try {
            Answer answer = task.get(millis, TimeUnit.MILLISECONDS);
            if (answer.held() != null) {
                found.accept(answer.held());
            }
            return answer;
        } catch (TimeoutException e) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException e) {
            throw new IllegalStateException("CP-SAT failed: " + e.getCause(), e);
        }
    }

    private Answer solve(Part part, Stability notion, Aim aim, @Nullable Solution known, long work) {
        SatModel model = Library.LOADED ? SatModel.of(part, notion, aim, known) : null;
        if (model == null || abandoned) {
            return new Answer(Ending.DECLINED, null);
        }
        CpSolver cpSolver = new CpSolver();
        cpSolver.getParameters()
                .setNumWorkers(1)
                .setRandomSeed(1)
                .setMaxDeterministicTime(work / WORK_PER_SECOND)
                .setAbsoluteGapLimit(0)
                .setCatchSigintSignal(false);
        solver = cpSolver;
        CpSolverStatus status = cpSolver.solve(model.model());
        return switch (status) {
            case OPTIMAL -> new Answer(Ending.PROVED, model.held(cpSolver));
            case FEASIBLE -> new Answer(Ending.OUT_OF_WORK, model.held(cpSolver));
            case INFEASIBLE -> new Answer(Ending.PROVED, null);
            case UNKNOWN -> new Answer(Ending.OUT_OF_WORK, null);
            default -> throw new IllegalStateException(status + ": " + cpSolver.getSolutionInfo());
        };
    }

    /** Loads the native library on first use. */
    private static final class Library {
        static final boolean LOADED = load();

        private static boolean load() {
            try {
                Loader.loadNativeLibraries();
                // The loader hides some failures, so make one native call.
                return !OrToolsVersion.getVersionString().isEmpty();
            } catch (RuntimeException | LinkageError e) {
                return false;
            }
        }
    }
}
