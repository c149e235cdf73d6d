package dev.berth.bench;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what the solver finds and proves within its time limit, as a Markdown table. Exits with 1 on a missed answer. */
@Command(name = "src/test/run bench.SolverStrength", mixinStandardHelpOptions = true)
public final class SolverStrength implements Callable<Integer> {
    private static final Options STABLE = Options.DEFAULT.withStability(Stability.STABLE);
    private static final Options LARGEST = Options.DEFAULT.withObjective(Objective.MAX_SIZE);
    private static final Options ALGORITHM_1 = Options.DEFAULT.withObjective(Objective.ANY);
    private static final Options ANY_COALITION =
            Options.DEFAULT.withStability(Stability.FIRST_COALITION).withObjective(Objective.ANY);

    @Parameters(
            paramLabel = "MARKET",
            description = "Market files, each solved with four sets of options. Default: generated markets.")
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
            System.err.println("No row matches --only.");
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
        }
        return rows.isEmpty() ? generatedRows() : rows;
    }

    /** The markets of {@code berth generate SHAPE --agents N --seed S}. */
    private static List<Row> generatedRows() {
        List<Row> rows = new ArrayList<>();
        for (Shape shape : List.of(Shape.DAYCARE, Shape.REFUGEE, Shape.TIGHT, Shape.LOTTERY)) {
            for (int agents : shape == Shape.LOTTERY ? List.of(1_000, 5_000) : List.of(1_000, 5_000, 50_000)) {
                for (int seed = 1; seed <= 2; seed++) {
                    rows.add(generatedRow(shape, agents, seed, STABLE));
                    rows.add(generatedRow(shape, agents, seed, Options.DEFAULT));
                }
            }
            rows.add(generatedRow(shape, 5_000, 1, ALGORITHM_1));
            rows.add(generatedRow(shape, 5_000, 1, LARGEST));
        }
        return rows;
    }

    private static Row generatedRow(Shape shape, int agents, int seed, Options options) {
        String market = shape.word() + " " + agents + " " + seed;
        return new Row(market, () -> RandomMarket.of(shape, agents).draw(seed), options, "", any -> true);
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

    private Row row(String market, Options options, String target, Predicate<Result> met) {
        return new Row(market, () -> generate(Objects.requireNonNull(generator), market), options, target, met);
    }

    /** Runs a Python script with the words of a market's name as its arguments. */
    static Instance generate(Path script, String market) throws IOException {
        List<String> command = new ArrayList<>(List.of("python3", script.toString()));
        command.addAll(List.of(market.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (InputStream json = process.getInputStream()) {
            return InstanceFiles.read(json, market, ReadOptions.DEFAULT);
        }
    }
}
