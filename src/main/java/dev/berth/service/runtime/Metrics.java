package dev.berth.service.runtime;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What this replica has done since it started. */
@Startup
@Singleton
public final class Metrics {
    private static final Duration[] SOLVE_BUCKETS = {
        Duration.ofMillis(1),
        Duration.ofMillis(10),
        Duration.ofMillis(100),
        Duration.ofSeconds(1),
        Duration.ofSeconds(10),
        Duration.ofSeconds(65),
        Duration.ofMinutes(10)
    };

    private final MeterRegistry registry;
    private final Counter deadLetters;
    private final Counter verifierFailures;
    private final Counter lostLeases;
    private final Map<String, Timer> solveTimers = new ConcurrentHashMap<>();
    private final Map<String, Counter> outcomeCounters = new ConcurrentHashMap<>();

    Metrics(MeterRegistry registry) {
        this.registry = registry;
        deadLetters = registry.counter("berth.dead.letters");
        verifierFailures = registry.counter("berth.verifier.failures");
        lostLeases = registry.counter("berth.lost.leases");
        // An alert on a counter's increase misses its first event unless the counter starts at zero.
        List.of("published", "held", "unsolved", "failed", "rejected").forEach(this::outcomes);
    }

    /** Counts an allocation that has reached a state past solving. */
    public void outcome(String state) {
        outcomes(state).increment();
    }

    public void solved(String method, Duration time) {
        solveTimers
                .computeIfAbsent(
                        method,
                        unused -> Timer.builder("berth.solve")
                                .tag("method", method)
                                .serviceLevelObjectives(SOLVE_BUCKETS)
                                .register(registry))
                .record(time);
    }

    public void deadLetters(int count) {
        deadLetters.increment(count);
    }

    public void verifierFailure() {
        verifierFailures.increment();
    }

    public void lostLeases(int count) {
        lostLeases.increment(count);
    }

    private Counter outcomes(String state) {
        return outcomeCounters.computeIfAbsent(state, unused -> registry.counter("berth.outcomes", "state", state));
    }
}
