package dev.berth.bench;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Certifier;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Result;
import dev.berth.allocate.Status;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.solve.Method;
import dev.berth.verify.certificate.Certificate;
import dev.berth.verify.certificate.CertificateChecker;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Compares the time to make a certificate, and to check it, with the time to solve, as a Markdown table. Making includes
 * Berth's own check. Exits with 1 if a claim stays uncertified, or if either takes more than three times the solving.
 */
@Command(name = "src/test/run bench.CertificateCost", mixinStandardHelpOptions = true)
public final class CertificateCost implements Callable<Integer> {
    private static final double MOST_RATIO = 3;

    @Parameters(
            paramLabel = "MARKET",
            arity = "1..*",
            description = "A file or folder, or SHAPE:AGENTS:SEED to generate.")
    private List<String> markets;

    @Option(names = "--stability", description = "Default: stable.")
    private String stability = Stability.STABLE.word();

    @Option(names = "--objective", description = "Default: fairest.")
    private String objective = Objective.FAIREST.word();

    @Option(names = "--ties", description = "Default: lottery.")
    private String ties = Ties.LOTTERY.word();

    @Option(names = "--time-limit", description = "In seconds. Default: 60.")
    private double timeLimit = 60;

    @Option(names = "--runs", description = "The best of so many runs counts. Default: 5.")
    private int runs = 5;

    private int claims;
    private int uncertified;
    private int byCpSat;

    private record Timed<T>(T value, double millis) {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new CertificateCost()).execute(arguments));
    }

    @Override
    public Integer call() {
        Options options = Options.DEFAULT
                .withStability(Stability.ofWord(stability).orElseThrow())
                .withObjective(Objective.ofWord(objective).orElseThrow())
                .withTies(Ties.ofWord(ties).orElseThrow())
                .withTimeLimitSeconds(timeLimit);
        System.out.println(
                "| Market | Claim | Steps | Solving | Making | Checking | Making / solving | Checking / solving |");
        System.out.println("| --- | --- | --: | --: | --: | --: | --: | --: |");
        boolean allMet = true;
        for (String market : markets) {
            allMet &= measure(Path.of(market).getFileName().toString(), read(market), options);
        }
        System.out.printf(
                "%n%d claims, of which %d are uncertified. %d of those have the method cp-sat.%n",
                claims, uncertified, byCpSat);
        return allMet ? 0 : 1;
    }

    private static Instance read(String market) {
        String[] words = market.split(":", -1);
        return words.length == 3 && Shape.ofWord(words[0]).isPresent()
                ? RandomMarket.of(Shape.ofWord(words[0]).orElseThrow(), Integer.parseInt(words[1]))
                        .draw(Long.parseLong(words[2]))
                : RulesBenchmark.read(market);
    }

    private boolean measure(String name, Instance instance, Options options) {
        Timed<Result> solved = best(() -> Allocator.allocate(instance, options));
        if (solved.value.status() != Status.IMPOSSIBLE && !solved.value.optimal()) {
            System.out.printf("| `%s` | None was proved | | | | | | |%n", name);
            return true;
        }
        Timed<Result> made = best(() -> Certifier.certify(solved.value, options.draw(instance), options, Monitor.NONE));
        Certificate certificate = made.value.certificate();
        claims++;
        if (certificate == null) {
            uncertified++;
            byCpSat += solved.value.method().equals(Method.CP_SAT.word()) ? 1 : 0;
            String reason =
                    made.value.warnings().get(made.value.warnings().size() - 1).message();
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %s | | %.1f ms | %.1f ms | | | |%n",
                    name,
                    reason,
                    solved.millis,
                    made.millis);
            return false;
        }
        Timed<Boolean> checked =
                best(() -> CertificateChecker.flaw(instance, certificate).isEmpty());
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %s | %,d | %.1f ms | %.1f ms | %.1f ms | %.2f | %.2f |%n",
                name,
                certificate.claim().inWords(),
                certificate.steps().size(),
                solved.millis,
                made.millis,
                checked.millis,
                made.millis / solved.millis,
                checked.millis / solved.millis);
        return checked.value && Math.max(made.millis, checked.millis) <= MOST_RATIO * solved.millis;
    }

    /** In processor time of this thread, so that other work on the machine does not count. */
    private <T> Timed<T> best(Supplier<T> work) {
        Timed<T> best = once(work);
        for (int run = 1; run < runs; run++) {
            Timed<T> next = once(work);
            best = next.millis < best.millis ? next : best;
        }
        return best;
    }

    private static <T> Timed<T> once(Supplier<T> work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T value = work.get();
        return new Timed<>(value, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6);
    }
}
