package dev.berth.bench;

import com.sun.management.OperatingSystemMXBean;
import dev.berth.allocate.Allocator;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.format.InstanceFiles;
import dev.berth.generate.RulesShape;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import dev.berth.solve.rules.model.CompiledMarket;
import dev.berth.solve.rules.model.OptionMarket;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Compares the solver for markets with rules with {@link DirectRulesModel}, as a Markdown table. Both must prove the largest
 * stable matching, or that there is none. Exits with 1 if the solver is not fast enough, and fails if the two disagree.
 */
@Command(name = "src/test/run bench.RulesBenchmark", mixinStandardHelpOptions = true)
public final class RulesBenchmark implements Callable<Integer> {
    private static final Options STABLE = Options.DEFAULT.withStability(Stability.STABLE);
    private static final double LEAST_RATIO_FOR_A_SIZE = 50;
    private static final double WARM_UP_SECONDS = 2;
    private static final double BATCH_SECONDS = 0.2;
    private static final int BATCHES = 3;

    @Parameters(
            paramLabel = "MARKET",
            arity = "1..*",
            description = "A file or folder, or SHAPE:AGENTS:SEED to generate.")
    private List<String> markets;

    @Option(
            names = "--most-ratio",
            description = "Stop the direct model at this multiple of the solver's time. Default: never.")
    private double mostRatio = Double.POSITIVE_INFINITY;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new RulesBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() {
        List<Instance> instances = markets.stream().map(RulesBenchmark::read).toList();
        DirectRulesModel.largestStable(compile(RulesShape.AGES.draw(100, 1)), () -> false);
        warmUp(instances);
        System.out.println("| Market | Largest stable | Berth | Direct model | Ratio |");
        System.out.println("| --- | --: | --: | --: | --: |");
        boolean allMet = true;
        for (int index = 0; index < markets.size(); index++) {
            allMet &= compare(markets.get(index), instances.get(index));
        }
        return allMet ? 0 : 1;
    }

    /** Solves all markets until Java has all but stopped compiling. */
    private static void warmUp(List<Instance> instances) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long compiledMillis;
        do {
            compiledMillis = compiler.getTotalCompilationTime();
            for (double end = processorSeconds() + WARM_UP_SECONDS; processorSeconds() < end; ) {
                instances.forEach(instance -> Allocator.allocate(instance, STABLE));
            }
        } while (compiler.getTotalCompilationTime() - compiledMillis > 1_000 * WARM_UP_SECONDS / 4);
    }

    private boolean compare(String name, Instance instance) {
        Result result = Allocator.allocate(instance, STABLE);
        Placed placed = result.placed();
        if (result.status() != Status.IMPOSSIBLE && !result.optimal()) {
            throw new IllegalStateException("The solver proved nothing about " + name);
        }
        double own = warmSeconds(instance);
        OptionMarket market = compile(instance);
        double start = processorSeconds();
        OptionalLong answer =
                DirectRulesModel.largestStable(market, () -> processorSeconds() - start > mostRatio * own);
        double direct = processorSeconds() - start;
        long size = placed == null
                ? DirectRulesModel.NONE
                : placed.size() / instance.members().unit();
        if (answer.orElse(size) != size) {
            throw new IllegalStateException(name + ": the solver proved " + size + ", and the direct model " + answer);
        }
        String atLeast = answer.isPresent() ? "" : "over ";
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %s | %.1f ms | %s%.2f s | %s%.0f |%n",
                Path.of(name).getFileName(),
                placed == null ? "none" : String.format(Locale.ROOT, "%,d", placed.size()),
                1_000 * own,
                atLeast,
                direct,
                atLeast,
                direct / own);
        return direct / own >= (placed == null ? 1 : LEAST_RATIO_FOR_A_SIZE);
    }

    /** The time to solve and verify, in the best of a few batches, since Java may still be compiling during the others. */
    private static double warmSeconds(Instance instance) {
        double least = Double.POSITIVE_INFINITY;
        for (int batch = 0; batch < BATCHES; batch++) {
            double start = processorSeconds();
            int runs = 0;
            for (; processorSeconds() - start < BATCH_SECONDS; runs++) {
                Allocator.allocate(instance, STABLE);
            }
            least = Math.min(least, (processorSeconds() - start) / runs);
        }
        return least;
    }

    /** Counts every thread of the process, and so the collection of garbage too. */
    private static double processorSeconds() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1e9;
    }

    private static OptionMarket compile(Instance instance) {
        return new CompiledMarket(STABLE.draw(instance)).market();
    }

    static Instance read(String market) {
        String[] words = market.split(":", -1);
        if (words.length != 3) {
            return InstanceFiles.read(Path.of(market));
        }
        return RulesShape.ofWord(words[0]).orElseThrow().draw(Integer.parseInt(words[1]), Long.parseLong(words[2]));
    }
}
