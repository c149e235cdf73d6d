package dev.berth.cli.local;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.allocate.why.Impossibility;
import dev.berth.cli.flags.InputOptions;
import dev.berth.cli.flags.RerunOptions;
import dev.berth.cli.flags.SolveOptions;
import dev.berth.cli.terminal.Exit;
import dev.berth.cli.terminal.Output;
import dev.berth.cli.terminal.TerminalMonitor;
import dev.berth.cli.text.ResultText;
import dev.berth.cli.text.WhyText;
import dev.berth.format.ResultFiles;
import dev.berth.format.json.CertificateJson;
import dev.berth.format.json.Json;
import dev.berth.format.json.ResultJson;
import dev.berth.format.json.StatedOptions;
import dev.berth.format.reading.Loaded;
import dev.berth.format.source.UserFiles;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.text.Text;
import dev.berth.verify.certificate.Certificate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        header = "Allocate a market on this machine.",
        description = "Finds a matching and verifies it. Ctrl-C returns the best so far."
                + " Exits with 0 if solved, 1 if proved impossible, and 3 if undecided.",
        footer = "%nExample:%n  berth solve examples/families.json --seed 2027-03-01 --out placements.csv")
public final class SolveCommand implements Callable<Integer> {
    /** How long the summary of an impossible result may wait for its reasons, unless they were asked for. */
    private static final double SECONDS_FOR_REASONS = 5;

    private static final List<String> PLAIN_FLAGS =
            List.of("--stability", "--objective", "--time-limit", "--seed", "--ties", "--out");

    @Mixin
    private SolveOptions flags = new SolveOptions();

    @Mixin
    private RerunOptions rerun = new RerunOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "Also write the result to a .json, .csv or .xlsx file.")
    private @Nullable Path out;

    @Option(
            names = "--excel",
            description = "Start CSV with a byte-order mark, by which Excel knows accents and Japanese.")
    private boolean excel;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description =
                    "Also write a proof that the result is impossible, or optimal, which 'berth verify' checks. The search for it has a time limit of the same length.")
    private @Nullable Path certificate;

    @Option(
            names = "--why",
            description =
                    "If no matching is stable, say why, and which further seats would help. Without this, only the summary of an impossible result does, after a short search.")
    private boolean why;

    @Option(names = "--json", description = "Print the whole result as JSON.")
    private boolean json;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads for a hard search. Default: one for each core.")
    private int threads = Monitor.NONE.threads();

    @Mixin
    private InputOptions input;

    /**
     * Reads {@code solve INPUT} and solve's own flags without picocli, which takes longer to start than a market of
     * thousands takes to solve. Null for any other words, and for any mistake, which picocli then describes.
     */
    public static @Nullable SolveCommand ofPlainWords(String[] words) {
        if (words.length < 2 || !words[0].equals("solve") || words[1].startsWith("-")) {
            return null;
        }
        SolveCommand command = new SolveCommand();
        Map<String, String> values = new HashMap<>();
        int at = 2;
        while (at < words.length) {
            String flag = words[at++];
            if (flag.equals("--json") && !command.json) {
                command.json = true;
            } else if (!PLAIN_FLAGS.contains(flag)
                    || at == words.length
                    || words[at].startsWith("-")
                    || values.put(flag, words[at++]) != null) {
                return null;
            }
        }
        command.input = InputOptions.of(Path.of(words[1]));
        command.out = values.containsKey("--out") ? Path.of(values.get("--out")) : null;
        command.flags = SolveOptions.of(values);
        return command;
    }

    @Override
    public Integer call() throws IOException {
        StatedOptions stated = flags.stated();
        if (threads < 1) {
            throw new InvalidInputException(
                    "invalid-option", "The number of threads is " + threads + ". Give 1 or more.", "--threads");
        }
        Path earlierFile = rerun.path();
        if (earlierFile != null) {
            flags.checkSuitsRerun();
        }
        if (out != null) {
            Output.checkWritable(out, input.paths());
            ResultFiles.checkPath(out);
        }
        if (out != null && earlierFile != null) {
            checkKeepsEarlier(out, earlierFile);
        }
        if (certificate != null) {
            checkCertificatePath(certificate, earlierFile);
        }
        long start = System.nanoTime();
        Loaded loaded = input.load();
        RerunOptions.EarlierResult earlier = earlierFile == null ? null : rerun.read(input.readOptions());
        Instance instance = earlier == null ? loaded.instance() : earlier.fillIn(loaded.instance());
        Options options = earlier == null
                ? stated.options()
                : stated.after(earlier.matching().seed(), earlier.matching().tiesOrDefault());
        double readMillis = (System.nanoTime() - start) / 1e6;
        flags.checkSuits(instance);
        try (TerminalMonitor monitor = TerminalMonitor.open()) {
            Result result = Allocator.allocate(
                            instance, options.withCertificate(certificate != null), monitor.withThreads(threads))
                    .withReadMillis(readMillis);
            monitor.clear();
            if (earlier != null) {
                result = result.asRerunOf(earlier.name(), earlier.rerun());
            }
            report(new Loaded(instance, loaded.reading()), result, options, monitor);
            return switch (result.status()) {
                case SOLVED -> Exit.YES.code();
                case IMPOSSIBLE -> Exit.NO.code();
                case UNDECIDED -> Exit.UNDECIDED.code();
            };
        }
    }

    /** A rerun that finds no matching would leave the file without the places that were published. */
    private static void checkKeepsEarlier(Path out, Path earlier) throws IOException {
        if (Files.exists(out) && Files.exists(earlier) && Files.isSameFile(out, earlier)) {
            throw new InvalidInputException(
                    "invalid-option", "This would write over the earlier result. Give another file.", "--out");
        }
    }

    private void checkCertificatePath(Path file, @Nullable Path earlier) throws IOException {
        Output.checkWritable("--certificate", file, input.paths());
        for (Path other : Arrays.asList(out, earlier)) {
            if (other != null
                    && (other.toAbsolutePath()
                                    .normalize()
                                    .equals(file.toAbsolutePath().normalize())
                            || (Files.exists(other) && Files.exists(file) && Files.isSameFile(other, file)))) {
                throw new InvalidInputException(
                        "invalid-option", "This would write over a result. Give another file.", "--certificate");
            }
        }
    }

    private void report(Loaded loaded, Result result, Options options, Monitor monitor) throws IOException {
        if (json) {
            Impossibility reasons = reasons(loaded.instance(), result, options, monitor);
            Json.Value fields = reasons == null ? generator -> {} : generator -> WhyJson.writeField(reasons, generator);
            ResultJson.write(result, loaded.reading(), fields, System.out);
        } else {
            Output.warn(result.warnings());
            System.out.print(Output.describe(loaded.reading()));
            System.out.print(new ResultText(loaded.instance(), options, result).summary(out != null));
        }
        if (out != null) {
            ResultFiles.write(result, out, excel);
        }
        Certificate proof = result.certificate();
        if (certificate != null && proof != null) {
            UserFiles.write(certificate, stream -> stream.write(CertificateJson.bytes(proof)));
        } else if (certificate != null) {
            System.err.println(
                    "There is no certificate, so " + Text.quote(certificate.toString()) + " was not written.");
        }
        Impossibility reasons = json ? null : reasons(loaded.instance(), result, options, monitor);
        if (reasons != null) {
            System.out.print(WhyText.of(reasons));
        }
    }

    private @Nullable Impossibility reasons(Instance instance, Result result, Options options, Monitor monitor) {
        Placed placed = result.placed();
        if (why
                && Impossibility.isProved(
                        result.status(),
                        options.objective(),
                        result.optimal(),
                        placed == null ? 0 : placed.blockingPairs())) {
            return Impossibility.of(instance, options, monitor);
        }
        double seconds = Math.min(options.timeLimitSeconds(), SECONDS_FOR_REASONS);
        return !json && result.status() == Status.IMPOSSIBLE
                ? Impossibility.of(instance, options.withTimeLimitSeconds(seconds), monitor)
                : null;
    }
}
