package dev.berth.bench;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what the solver finds and proves within its time limit, as a Markdown table. Exits with 1 on a missed target. */
@Command(name = "src/test/run bench.SolverStrength", mixinStandardHelpOptions = true)
public final class SolverStrength implements Callable<Integer> {
    private static final Options STABLE = Options.DEFAULT.withStability(Stability.STABLE);
    private static final Options LARGEST = Options.DEFAULT.withObjective(Objective.MAX_SIZE);
    private static final Options ANY_COALITION =
            Options.DEFAULT.withStability(Stability.FIRST_COALITION).withObjective(Objective.ANY);

    @Parameters(paramLabel = "MARKET", description = "Market files, each solved with four sets of options.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--generator", description = "A Python script that writes a market for PROFILE AGENTS SEED.")
    private @Nullable Path generator;

    @Option(names = "--answers", description = "A table of profile, agents, seed and largest stable size or 'none'.")
    private @Nullable Path answers;

    @Option(names = "--only", description = "Only the rows whose 'market stability objective' contains this pattern.")
    private Pattern only = Pattern.compile("");

    @Option(names = "--time-limit", description = "Seconds for each row. Default: 60.")
    private double timeLimit = Options.DEFAULT.timeLimitSeconds();

    private record Row(
            String market, Callable<Instance> source, Options options, String target, Predicate<Result> met) {
        String name() {
            return market + " " + options.stability().word() + " "
                    + options.objective().word();
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new SolverStrength()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        List<Row> rows =
                rows().stream().filter(row -> only.matcher(row.name()).find()).toList();
        if (rows.isEmpty()) {
            System.err.println("There is no row to run. Give market files, or --generator and --answers.");
            return 2;
        }
        System.out.println(
                "| Market and options | Size | Bound | Blocking pairs | Proved | Method | Seconds | Target |");
        System.out.println("| --- ".repeat(8) + "|");
        int missed = 0;
        for (Row row : rows) {
            Result result =
                    Allocator.allocate(row.source().call(), row.options().withTimeLimitSeconds(timeLimit));
            boolean met = row.met().test(result);
            missed += met ? 0 : 1;
            System.out.printf(
                    "| %s | %s | %s | %s | %.2f | %s |%n",
                    row.name(),
                    figures(result),
                    result.optimal() || result.status() == Status.IMPOSSIBLE ? "yes" : "no",
                    result.method(),
                    (result.timings().solveMillis() + result.timings().verifyMillis()) / 1000,
                    (met ? "" : "MISSED: ") + row.target());
        }
        System.out.printf("%n%d rows, %d missed.%n", rows.size(), missed);
        return missed == 0 ? 0 : 1;
    }

    private static String figures(Result result) {
        Placed placed = result.placed();
        return placed == null
                ? result.status().word() + " | |"
                : "%,d | %,d | %,d".formatted(placed.size(), placed.sizeBound(), placed.blockingPairs());
    }

    private List<Row> rows() throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Path file : files) {
            for (Options options : List.of(STABLE, Options.DEFAULT, ANY_COALITION, LARGEST)) {
                rows.add(new Row(
                        file.getFileName().toString(), () -> InstanceFiles.read(file), options, "", any -> true));
            }
        }
        if (generator != null && answers != null) {
            Files.readAllLines(answers).stream().skip(1).forEach(line -> rows.addAll(knownRows(line.split("\t", -1))));
            for (int seed = 1; seed <= 3; seed++) {
                rows.add(row(
                        "lottery 5000 " + seed,
                        Options.DEFAULT,
                        "at most 3 pairs",
                        result -> result.placed().blockingPairs() <= 3));
            }
            // Half of the way from Algorithm 1's size to the flow bound.
            rows.add(largestRow("daycare 5000 1", 5_142));
            rows.add(largestRow("refugee 5000 1", 13_764));
            rows.add(largestRow("tight 5000 1", 13_180));
        }
        return rows;
    }

    private List<Row> knownRows(String[] cells) {
        String market = cells[0] + " " + cells[1] + " " + cells[2];
        if (!cells[3].equals("none")) {
            Predicate<Result> proved = result -> result.optimal()
                    && result.placed().stability() == Stability.STABLE
                    && result.placed().size() == Long.parseLong(cells[3]);
            String target = cells[3] + ", proved";
            return List.of(row(market, STABLE, target, proved), row(market, Options.DEFAULT, target, proved));
        }
        List<Row> rows = List.of(
                row(market, STABLE, "impossible", result -> result.status() == Status.IMPOSSIBLE),
                row(
                        market,
                        Options.DEFAULT,
                        "1 pair, proved",
                        result -> result.optimal() && result.placed().blockingPairs() == 1),
                row(market, ANY_COALITION, "decided", result -> result.status() != Status.UNDECIDED));
        return Integer.parseInt(cells[1]) <= 5_000 ? rows : rows.subList(0, 2);
    }

    private Row largestRow(String market, long size) {
        return row(
                market, LARGEST, "at least " + size, result -> result.placed().size() >= size);
    }

    private Row row(String market, Options options, String target, Predicate<Result> met) {
        return new Row(market, () -> generate(market), options, target, met);
    }

    private Instance generate(String market) throws IOException {
        List<String> command = new ArrayList<>(List.of("python3", String.valueOf(generator)));
        command.addAll(List.of(market.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (InputStream json = process.getInputStream()) {
            return InstanceFiles.read(json, market, ReadOptions.DEFAULT);
        }
    }
}
