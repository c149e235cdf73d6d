package dev.berth.bench.speed;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.bench.DirectStableModel;
import dev.berth.format.InstanceFiles;
import dev.berth.format.InstanceFormat;
import dev.berth.generate.Shape;
import dev.berth.market.Instance;
import dev.berth.market.Lottery;
import dev.berth.market.Market;
import dev.berth.market.Stability;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;

/** The rows that time the solver in a warm JVM, on a market that is read already. */
public final class SolverRows {
    private static final long WARM_UP_NANOS = 5_000_000_000L;
    private static final Options LARGEST_STABLE =
            Options.DEFAULT.withStability(Stability.STABLE).withObjective(Objective.MAX_SIZE);

    private final MarketFiles files;
    private final int rounds;

    public SolverRows(MarketFiles files, int rounds) {
        this.files = files;
        this.rounds = rounds;
    }

    public List<Comparison> solvingAlone(Peer peer) throws Exception {
        Path market = files.ofPeer(100_000);
        Instance instance = InstanceFiles.read(market);
        Result result = warmUp(instance, Options.DEFAULT);
        // The peer's figure is the difference of two runs, so it needs more rounds than the others.
        Turns<Double> turns = Turns.take(
                2 * rounds + 1,
                () -> Allocator.allocate(instance, Options.DEFAULT).timings().solveMillis() / 1000,
                () -> peer.solvingSeconds(market, files.peersMatching()));
        files.requirePeerToAgree(Objects.requireNonNull(result.placed()).assignments());
        return List.of(faster("Solving alone, warm, 100,000 agents, unverified", turns, "The peer's solving", 10));
    }

    public List<Comparison> largestStable(List<Path> given) throws Exception {
        List<Path> markets = !given.isEmpty()
                ? given
                : List.of(
                        files.market(Shape.DAYCARE, 5000, 2, InstanceFormat.JSON),
                        files.market(Shape.REFUGEE, 5000, 1, InstanceFormat.JSON));
        List<Comparison> rows = new ArrayList<>();
        for (Path file : markets) {
            Instance instance = InstanceFiles.read(file);
            Market market = Lottery.draw(instance, Lottery.DEFAULT_SEED);
            long size = provedSize(warmUp(instance, LARGEST_STABLE));
            Turns<Double> turns = Turns.take(
                    Math.min(rounds, Turns.FEW),
                    () -> secondsToFind(size, () -> provedSize(Allocator.allocate(instance, LARGEST_STABLE))),
                    () -> secondsToFind(size, () -> DirectStableModel.largestStable(market)));
            String name = file.getFileName().toString().replace(".json", "");
            String work = "Largest stable matching, warm, `" + name + "`"
                    + (size == DirectStableModel.NONE ? ", which has none" : "");
            rows.add(faster(work, turns, "The direct CP-SAT model", 50));
        }
        return rows;
    }

    private static Result warmUp(Instance instance, Options options) {
        long start = System.nanoTime();
        Result result;
        do {
            result = Allocator.allocate(instance, options);
        } while (System.nanoTime() - start < WARM_UP_NANOS);
        return result;
    }

    private static long provedSize(Result result) {
        Placed placed = result.placed();
        if (!result.optimal() && result.status() != Status.IMPOSSIBLE) {
            throw new IllegalStateException("Berth proved nothing within its time limit");
        }
        return placed == null ? DirectStableModel.NONE : placed.size();
    }

    private static double secondsToFind(long size, LongSupplier search) {
        long start = System.nanoTime();
        long found = search.getAsLong();
        if (found != size) {
            throw new IllegalStateException("One search found the size " + size + " and another " + found);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static Comparison faster(String work, Turns<Double> turns, String against, double target) {
        return Comparison.faster(
                work,
                turns.medianOfFirst(Double::doubleValue),
                against,
                turns.medianOfSecond(Double::doubleValue),
                target);
    }
}
