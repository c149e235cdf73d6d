package dev.berth.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The command line of graph-matching/core, in a checkout that is built already. */
public record Peer(Path folder) {
    static final String NAME = "graph-matching/core";
    private static final String PROGRAM = "graph_matcher.py";

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(PROGRAM)) && Files.isDirectory(folder.resolve("build"));
    }

    /** Reads, solves, verifies and writes. */
    Cost solve(Path market, Path out) throws IOException, InterruptedException {
        return Cost.of(0, Map.of(), "python3", folder.resolve(PROGRAM), "-s", "-i", market, "-o", out);
    }

    /**
     * The peer has no clock of its own. This is a run without its verifier, less a run that reads the same market and
     * then stops at the first line of a matching that it is asked to check.
     */
    double solvingSeconds(Path market, Path out) throws IOException, InterruptedException {
        Path program = folder.resolve(PROGRAM);
        Path noMatching = Files.writeString(out.resolveSibling("no-matching.txt"), "stop\n");
        Cost solving = Cost.of(0, Map.of(), "python3", program, "-s", "-n", "-i", market, "-o", out);
        Cost reading = Cost.of(1, Map.of(), "python3", program, "-s", "-i", market, "-e", noMatching);
        return solving.seconds() - reading.seconds();
    }
}
