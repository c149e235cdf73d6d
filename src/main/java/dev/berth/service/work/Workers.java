package dev.berth.service.work;

import dev.berth.service.runtime.Loop;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Role;
import dev.berth.service.runtime.Settings;
import dev.berth.service.season.PublishedVersions;
import dev.berth.service.store.Lane;
import dev.berth.service.store.ServiceDatabase;
import dev.berth.service.store.Signal;
import dev.berth.service.store.Signals;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Starts and stops this replica's workers, and the threads that keep leases alive and take dead ones back. */
@Singleton
final class Workers {

    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration TICK = Duration.ofSeconds(1);

    private final Leases leases;
    private final Handover handover;
    private final Function<Lane, Worker> workerFor;
    private final List<Loop> loops = new ArrayList<>();

    Workers(
            ServiceDatabase database,
            Leases leases,
            Handover handover,
            JobSolver solver,
            JobOutcomes outcomes,
            TurnRunner turns,
            PublishedVersions versions,
            MemoryBudget memory) {
        Semaphore retryPermit = new Semaphore(1);
        this.leases = leases;
        this.handover = handover;
        this.workerFor = lane ->
                new Worker(database, leases, handover, solver, outcomes, turns, versions, memory, retryPermit, lane);
    }

    void start(@Observes StartupEvent event, Settings settings, Signals signals, Reaper reaper) {
        if (!settings.roles().contains(Role.WORK)) {
            return;
        }
        int longSolves = settings.work().slots().orElse(Runtime.getRuntime().availableProcessors());
        for (Lane lane : Lane.values()) {
            for (int thread = 0; thread < threads(lane, longSolves); thread++) {
                Loop worker = addWorker(lane);
                signals.wakeOn(lane.signal(), worker);
                // A job that is handed over loses an attempt if the answer to intake's commit is lost, so it needs a
                // second.
                if (lane == Lane.INSTANT && settings.work().attempts() > 1) {
                    handover.openTo(worker);
                }
            }
        }
        signals.wakeOn(Signal.JOB_CANCELLED, addTicker("leases", leases::renew));
        addTicker("reaper", reaper::reap);
        addTicker("handover", handover::giveBackIfStuck);
        loops.forEach(Loop::start);
    }

    void stop(@Observes ShutdownEvent event) {
        handover.close();
        loops.forEach(loop -> loop.stop(Duration.ZERO));
        leases.handBack();
        loops.forEach(loop -> loop.stop(TICK));
        // A claim may have been under way during the first call.
        leases.handBack();
    }

    /** One thread can solve small markets while the other waits for its commit. */
    private static int threads(Lane lane, int longSolves) {
        return switch (lane) {
            case INSTANT, BRIEF_TURN -> 2;
            case BRIEF -> 1;
            case LONG, LONG_TURN -> longSolves;
        };
    }

    private Loop addWorker(Lane lane) {
        Loop loop = new Loop("worker-" + loops.size(), POLL, workerFor.apply(lane)::step);
        loops.add(loop);
        return loop;
    }

    private Loop addTicker(String name, Runnable task) {
        Loop loop = new Loop(name, TICK, () -> {
            task.run();
            return false;
        });
        loops.add(loop);
        return loop;
    }
}
