package dev.berth.bench;

import dev.berth.bench.speed.MarketFiles;
import dev.berth.bench.speed.Peer;
import dev.berth.bench.speed.ProcessRows;
import dev.berth.bench.speed.Report;
import dev.berth.bench.speed.ServiceRows;
import dev.berth.bench.speed.SolverRows;
import dev.berth.generate.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures each row of docs/performance.md as a ratio of two sides that take turns, and prints the table. */
@Command(
        name = "src/test/run bench.Speed",
        description = "Prints the table of docs/performance.md. Exits with 1 if a target is missed.")
public final class Speed implements Callable<Integer> {
    private enum Row {
        PROCESS,
        MILLION,
        SOLVING,
        LARGEST,
        SCALING,
        SUSTAINED,
        LATENCY,
        SUBMIT,
        WITHDRAWAL,
        ANSWERS,
        FRESH,
        RELEASE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(paramLabel = "ROW", description = "${COMPLETION-CANDIDATES}. Default: all.")
    private List<Row> chosen = new ArrayList<>();

    @Option(
            names = "--peer",
            paramLabel = "FOLDER",
            description = "A built checkout of graph-matching/core, for process, million, solving and --plot.")
    private @Nullable Path peerFolder;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The turns of each side. Default: 5; at most 3 if slow.")
    private int rounds = 5;

    @Option(
            names = "--market",
            paramLabel = "FILE",
            description = "A market for largest, in place of the generated two.")
    private List<Path> searchMarkets = new ArrayList<>();

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description = "The market of withdrawal and answers. Default: unit.")
    private Shape shape = Shape.UNIT;

    @Option(
            names = "--release-1",
            paramLabel = "FOLDER",
            description = "A built checkout of release 1.0. Default: it is built from the history.")
    private @Nullable Path firstRelease;

    @Option(names = "--plot", paramLabel = "FILE", description = "Also draw time against market size, as SVG.")
    private @Nullable Path plot;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private final CommandLine commandLine = new CommandLine(this).setCaseInsensitiveEnumValuesAllowed(true);

    private Speed() {}

    public static void main(String[] args) {
        System.exit(new Speed().commandLine.execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Set<Row> rows = chosen.isEmpty() ? EnumSet.allOf(Row.class) : EnumSet.copyOf(chosen);
        if (rounds < 1) {
            throw new CommandLine.ParameterException(commandLine, "--rounds must be at least 1.");
        }
        if (plot != null) {
            peer();
        }
        Report report = new Report();
        MarketFiles markets = new MarketFiles();
        ProcessRows processes = new ProcessRows(markets, rounds);
        SolverRows solver = new SolverRows(markets, rounds);
        try (ServiceRows service = new ServiceRows(markets, rounds)) {
            for (Row row : rows) {
                report.add(
                        switch (row) {
                            case PROCESS -> processes.hundredThousand(peer());
                            case MILLION -> processes.million(peer());
                            case SOLVING -> solver.solvingAlone(peer());
                            case LARGEST -> solver.largestStable(searchMarkets);
                            case SCALING -> processes.scaling();
                            case SUSTAINED -> service.sustained();
                            case LATENCY -> service.latency();
                            case SUBMIT -> service.submit();
                            case WITHDRAWAL -> service.withdrawal(shape);
                            case ANSWERS -> service.answers(shape);
                            case FRESH -> service.fresh();
                            case RELEASE -> service.againstFirstRelease(firstRelease);
                        });
            }
        } finally {
            report.print();
        }
        if (plot != null) {
            processes.plot(peer(), plot);
        }
        return report.allMet() ? 0 : 1;
    }

    private Peer peer() {
        if (peerFolder == null || !Peer.isIn(peerFolder)) {
            throw new CommandLine.ParameterException(
                    commandLine, "Give --peer the folder of a built graph-matching/core, or name rows that need none.");
        }
        return new Peer(peerFolder);
    }
}
