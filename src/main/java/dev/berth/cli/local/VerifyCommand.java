package dev.berth.cli.local;

import dev.berth.cli.flags.InputOptions;
import dev.berth.cli.flags.MatchingOptions;
import dev.berth.cli.flags.RerunOptions;
import dev.berth.cli.flags.SolveOptions;
import dev.berth.cli.terminal.Exit;
import dev.berth.cli.terminal.Output;
import dev.berth.cli.text.VerdictText;
import dev.berth.format.json.SubmittedMatching;
import dev.berth.format.json.VerdictJson;
import dev.berth.market.Draw;
import dev.berth.market.Instance;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.text.Text;
import dev.berth.verify.CheckedMatching;
import dev.berth.verify.Verifier;
import dev.berth.verify.certificate.Certificate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        header = "Check a matching from anywhere, or a certificate.",
        description =
                "Checks feasibility and every notion, with witnesses for those that fail. Exits with 0 if"
                        + " the notion asked for holds, 1 if it does not, and 3 if the check would pass its work budget. With a certificate, exits with 0 if it proves its claim, and that any matching given is optimal, and otherwise with 1.",
        footer = "%nExample:%n  berth verify examples/families.json --matching placements.csv --stability occupancy")
public final class VerifyCommand implements Callable<Integer> {
    @Mixin
    private MatchingOptions matching;

    @Mixin
    private RerunOptions rerun;

    @Option(
            names = "--stability",
            paramLabel = "S",
            description = "The notion that decides the exit code: stable (the default), first-coalition, occupancy or"
                    + " non-wasteful.")
    private @Nullable String stability;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "A proof from 'berth solve --certificate', or from the service.")
    private @Nullable Path certificate;

    @Option(names = "--json", description = "Print the verdict as JSON.")
    private boolean json;

    @Mixin
    private InputOptions input;

    @Override
    public Integer call() throws IOException {
        if (certificate != null) {
            return checkCertificate(certificate);
        }
        SolveOptions flags = new SolveOptions().withStability(stability == null ? Stability.STABLE.word() : stability);
        Stability asked = flags.options().stability();
        matching.check();
        Instance instance = rerun.fillIn(input);
        flags.checkSuits(instance);
        SubmittedMatching submitted = matching.read(input.readOptions());
        Draw draw = Draw.forChecking(instance, submitted.seed(), submitted.tiesOrDefault());
        CheckedMatching checked = Verifier.check(draw, asked, submitted.assignments());
        Output.warn(instance.warnings());
        if (json) {
            Output.json(generator -> VerdictJson.write(checked.verdict(), generator));
        } else {
            System.out.print(new VerdictText(checked).answer(asked));
            if (instance.hasTies()) {
                System.out.println("\n" + whatBecameOfTies(submitted));
            }
        }
        Boolean holds = checked.verdict().holds(asked);
        return (holds == null ? Exit.UNDECIDED : holds ? Exit.YES : Exit.NO).code();
    }

    private int checkCertificate(Path file) throws IOException {
        Stability named = stability == null
                ? null
                : new SolveOptions().withStability(stability).options().stability();
        Ties ties = matching.ties();
        Instance instance = rerun.fillIn(input);
        CertificateCheck check = CertificateCheck.of(file, instance).expecting(named, matching.seed(), ties, instance);
        Certificate proof = check.certificate();
        if (matching.isGiven() && proof != null && check.holds()) {
            SubmittedMatching submitted = matching.read(input.readOptions());
            Draw draw = new Draw(instance, proof.seed(), proof.ties());
            check = check.expecting(null, submitted.seed(), submitted.ties(), instance)
                    .reachedBy(
                            Verifier.check(draw, proof.claim().stability(), submitted.assignments())
                                    .verdict(),
                            named);
        }
        Output.warn(instance.warnings());
        CertificateCheck found = check;
        if (json) {
            Output.json(generator -> {
                generator.writeStartObject();
                found.writeFields(generator);
                generator.writeEndObject();
            });
        } else {
            System.out.print(found.text(instance, matching.isGiven()));
        }
        return (found.holds() ? Exit.YES : Exit.NO).code();
    }

    private static String whatBecameOfTies(SubmittedMatching submitted) {
        if (submitted.tiesOrDefault() == Ties.OPTIMISE) {
            return "Ties were optimised, so tied entries counted as equal.";
        }
        String seed = submitted.seed();
        return seed == null
                ? "No seed was given, so tied entries counted as equal."
                : "Ties were broken with the seed " + Text.quote(seed) + ".";
    }
}
