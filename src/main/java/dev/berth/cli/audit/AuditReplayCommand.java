package dev.berth.cli.audit;

import dev.berth.audit.AuditReport;
import dev.berth.audit.Replay;
import dev.berth.audit.Succession;
import dev.berth.audit.VerifierKey;
import dev.berth.cli.terminal.TerminalMonitor;
import dev.berth.market.InvalidInputException;
import dev.berth.market.text.NaturalOrder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        header = "Check a bundle, with no server.",
        description =
                "Checks the signature, the proofs and the hashes, redoes the lottery, runs the verifier, checks any certificate and"
                        + " solves again. Says what that proved and what it did not, and exits with 1 if anything is wrong."
                        + " For a folder of a market's bundles, it also checks that each rerun follows from its base.",
        footer = "%nExample:%n  berth audit replay bundle.json --key trusted.txt")
final class AuditReplayCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "A bundle from 'berth audit export' or the HTTP API, or a folder from 'berth audit history'.")
    private Path file;

    @Mixin
    private AuditOptions options;

    @Override
    public Integer call() throws IOException {
        List<VerifierKey> trusted = options.trustedKeys();
        if (!Files.isReadable(file)) {
            throw new InvalidInputException("unreadable-file", "This cannot be read. Check the path.", file.toString());
        }
        if (Files.isDirectory(file)) {
            return replayFolder(trusted);
        }
        try (InputStream in = Files.newInputStream(file);
                TerminalMonitor monitor = TerminalMonitor.open()) {
            AuditReport report = Replay.of(in, file.toString(), trusted, monitor);
            monitor.clear();
            return options.print(report);
        }
    }

    /** Takes the files in the natural order of their names, in which 2 comes before 10. */
    private int replayFolder(List<VerifierKey> trusted) throws IOException {
        List<Path> bundles;
        try (Stream<Path> files = Files.list(file)) {
            bundles = files.filter(path -> path.toString().endsWith(".json"))
                    .sorted(Comparator.comparing(Path::toString, NaturalOrder::compare))
                    .toList();
        }
        if (bundles.isEmpty()) {
            throw new InvalidInputException(
                    "invalid-bundle",
                    "This folder has no bundles. Fill it with 'berth audit history MARKET --out'.",
                    file.toString());
        }
        try (TerminalMonitor monitor = TerminalMonitor.open()) {
            Succession succession = new Succession(trusted, monitor);
            for (Path bundle : bundles) {
                try (InputStream in = Files.newInputStream(bundle)) {
                    succession.add(in, bundle.toString());
                }
            }
            monitor.clear();
            return options.print(succession.report());
        }
    }
}
