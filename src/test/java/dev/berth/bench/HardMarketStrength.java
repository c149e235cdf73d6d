package dev.berth.bench;

import com.sun.management.OperatingSystemMXBean;
import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Progress;
import dev.berth.allocate.Result;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.generate.UnrelatedMarket;
import dev.berth.market.Instance;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves the hardest kinds of market over many seeds, and prints each result and the worst of each kind. */
@Command(name = "src/test/run bench.HardMarketStrength", mixinStandardHelpOptions = true)
public final class HardMarketStrength implements Callable<Integer> {
    private static final int AGENTS = 5_000;
    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    enum MarketKind {
        JOBS,
        FAMILIES,
        LOTTERY,
        TIGHT,
        MILLION
    }

    @Parameters(paramLabel = "KIND", description = "jobs, families, lottery, tight or million. Default: all.")
    private List<MarketKind> kinds = List.of(MarketKind.values());

    @Option(names = "--first-seed", description = "Default: 1.")
    private int firstSeed = 1;

    @Option(names = "--last-seed", description = "Default: 10.")
    private int lastSeed = 10;

    @Option(
            names = "--shape",
            description = "For jobs and families, one shape from 1 to 10. Default: seed N has shape N.")
    private @Nullable Integer shape;

    @Option(names = "--generator", description = "A Python script to write the lottery and tight markets instead.")
    private @Nullable Path generator;

    @Option(names = "--time-limit", description = "Seconds for each market. Default: 60.")
    private double timeLimit = Options.DEFAULT.timeLimitSeconds();

    @Option(names = "--cpu-limit", description = "Also stop after this much processor time, as on a busy machine.")
    private double cpuLimit = Double.POSITIVE_INFINITY;

    @Option(names = "--threads", description = "Default: one for each core.")
    private int threads = Monitor.NONE.threads();

    private record SeedResult(long pairs, long size, long bound, boolean proved, double seconds, double cpuSeconds) {
        double percentBelowBound() {
            return 100.0 * (bound - size) / bound;
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new HardMarketStrength())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        System.out.println("| Market | Blocking pairs | Size | Bound | Proved | Seconds | Processor seconds |");
        System.out.println("| --- ".repeat(7) + "|");
        List<String> summaries = new ArrayList<>();
        for (MarketKind kind : kinds) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            List<SeedResult> outcomes = new ArrayList<>();
            for (int seed = firstSeed; seed <= lastSeed; seed++) {
                SeedResult outcome = solve(market(kind, seed), kind);
                outcomes.add(outcome);
                System.out.printf(
                        "| %s %d | %,d | %,d | %,d | %s | %.1f | %.1f |%n",
                        name,
                        seed,
                        outcome.pairs,
                        outcome.size,
                        outcome.bound,
                        outcome.proved ? "yes" : "no",
                        outcome.seconds,
                        outcome.cpuSeconds);
            }
            summaries.add(name + ": " + summary(kind, outcomes));
        }
        System.out.println();
        summaries.forEach(System.out::println);
        return 0;
    }

    private Instance market(MarketKind kind, int seed) throws IOException {
        return switch (kind) {
            case JOBS -> unrelated(UnrelatedMarket.JOBS, seed);
            case FAMILIES -> unrelated(UnrelatedMarket.FAMILIES, seed);
            case LOTTERY -> generated(Shape.LOTTERY, seed);
            case TIGHT -> generated(Shape.TIGHT, seed);
            case MILLION -> RandomMarket.of(Shape.REFUGEE, 1_000_000).draw(seed);
        };
    }

    private Instance unrelated(List<UnrelatedMarket> shapes, int seed) {
        return shapes.get(Math.floorMod((shape == null ? seed : shape) - 1, shapes.size()))
                .draw(AGENTS, seed);
    }

    private Instance generated(Shape profile, int seed) throws IOException {
        return generator == null
                ? RandomMarket.of(profile, AGENTS).draw(seed)
                : SolverStrength.generate(generator, profile.word() + " " + AGENTS + " " + seed);
    }

    private SeedResult solve(Instance instance, MarketKind kind) {
        Options options = Options.DEFAULT
                .withObjective(kind == MarketKind.TIGHT ? Objective.MAX_SIZE : Objective.FAIREST)
                .withTimeLimitSeconds(timeLimit);
        double start = cpuSeconds();
        Monitor cpuClock = new Monitor() {
            @Override
            public boolean stopRequested() {
                return cpuSeconds() - start >= cpuLimit;
            }

            @Override
            public void progress(Progress progress) {}
        };
        Result result = Allocator.allocate(instance, options, cpuClock.withThreads(threads));
        Placed placed = Objects.requireNonNull(result.placed());
        return new SeedResult(
                placed.blockingPairs(),
                placed.size(),
                placed.sizeBound(),
                result.optimal(),
                (result.timings().solveMillis() + result.timings().verifyMillis()) / 1000,
                cpuSeconds() - start);
    }

    private static String summary(MarketKind kind, List<SeedResult> outcomes) {
        String worst = kind == MarketKind.TIGHT
                ? "%.2f%% below the bound"
                        .formatted(outcomes.stream()
                                .mapToDouble(SeedResult::percentBelowBound)
                                .max()
                                .orElse(0))
                : outcomes.stream().mapToLong(SeedResult::pairs).max().orElse(0) + " blocking pairs";
        return "%d of %d proved; at worst %s, and %.1f s."
                .formatted(
                        outcomes.stream().filter(SeedResult::proved).count(),
                        outcomes.size(),
                        worst,
                        outcomes.stream().mapToDouble(SeedResult::seconds).max().orElse(0));
    }

    private static double cpuSeconds() {
        return SYSTEM.getProcessCpuTime() / 1e9;
    }
}
