package dev.berth.bench.speed;

import dev.berth.format.InstanceFormat;
import dev.berth.generate.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows that time {@code ./berth solve} as a whole process, from a file to a file, and the plot of them. */
public final class ProcessRows {
    private static final int SMALL = 100_000;
    private static final int LARGE = 1_000_000;
    private static final int[] PLOTTED = {1_000, 10_000, SMALL, LARGE};

    private final MarketFiles files;
    private final int rounds;
    /** By the count of agents, so that the plot shows the very figures of the table. */
    private final Map<Integer, Turns<Cost>> againstPeer = new HashMap<>();

    public ProcessRows(MarketFiles files, int rounds) {
        this.files = files;
        this.rounds = rounds;
    }

    public List<Comparison> hundredThousand(Peer peer) throws Exception {
        return List.of(speed(againstPeer(peer, SMALL), SMALL, 1.5));
    }

    public List<Comparison> million(Peer peer) throws Exception {
        Turns<Cost> turns = againstPeer(peer, LARGE);
        return List.of(speed(turns, LARGE, 3), memory(turns, "The peer", 1));
    }

    public List<Comparison> scaling() throws Exception {
        Path small = files.market(Shape.REFUGEE, SMALL, 1, InstanceFormat.JSON);
        Path large = files.market(Shape.REFUGEE, LARGE, 1, InstanceFormat.JSON);
        solveWithSizes(small);
        Turns<Cost> turns = Turns.take(rounds, () -> solveWithSizes(large), () -> solveWithSizes(small));
        String against = "Itself at 100,000";
        return List.of(
                Comparison.longer(
                        "Whole process, 1,000,000 agents with sizes, `any`, 2 GiB heap",
                        turns.medianOfFirst(Cost::seconds),
                        against,
                        turns.medianOfSecond(Cost::seconds),
                        15),
                memory(turns, against, 12));
    }

    public void plot(Peer peer, Path svg) throws Exception {
        double[] berths = new double[PLOTTED.length];
        double[] peers = new double[PLOTTED.length];
        for (int point = 0; point < PLOTTED.length; point++) {
            Turns<Cost> turns = againstPeer(peer, PLOTTED[point]);
            berths[point] = turns.medianOfFirst(Cost::seconds);
            peers[point] = turns.medianOfSecond(Cost::seconds);
        }
        Files.writeString(svg, new Plot(PLOTTED, berths, peers).svg());
    }

    private Turns<Cost> againstPeer(Peer peer, int agents) throws Exception {
        if (!againstPeer.containsKey(agents)) {
            Path market = files.ofPeer(agents);
            // The first run after a build makes the archive of classes.
            solve(market);
            againstPeer.put(
                    agents,
                    Turns.take(
                            agents == LARGE ? Math.min(rounds, Turns.FEW) : rounds,
                            () -> solve(market),
                            () -> peer.solve(market, files.peersMatching())));
            files.requirePeerToAgree(MarketFiles.read(files.berthsMatching()));
        }
        return againstPeer.get(agents);
    }

    private Cost solve(Path market) throws IOException, InterruptedException {
        return Cost.of(0, Map.of("JAVA_OPTS", ""), "./berth", "solve", market, "--out", files.berthsMatching());
    }

    private Cost solveWithSizes(Path market) throws IOException, InterruptedException {
        Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx2g");
        return Cost.of(0, heap, "./berth", "solve", market, "--objective", "any", "--out", files.berthsMatching());
    }

    private static Comparison speed(Turns<Cost> turns, int agents, double target) {
        return Comparison.faster(
                "Whole process, " + Comparison.whole(agents) + " agents of size 1",
                turns.medianOfFirst(Cost::seconds),
                "The peer",
                turns.medianOfSecond(Cost::seconds),
                target);
    }

    private static Comparison memory(Turns<Cost> turns, String against, double target) {
        return Comparison.memory(
                "Its peak memory",
                turns.medianOfFirst(Cost::mebibytes),
                against,
                turns.medianOfSecond(Cost::mebibytes),
                target);
    }
}
