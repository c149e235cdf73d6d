package dev.berth.bench.speed;

import dev.berth.format.InstanceFormat;
import dev.berth.generate.Shape;
import dev.berth.market.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private final Map<Integer, Turns<Cost>> textAgainstPeer = new HashMap<>();

    private final Map<Integer, Turns<Cost>> jsonAgainstPeer = new HashMap<>();

    public ProcessRows(MarketFiles files, int rounds) {
        this.files = files;
        this.rounds = rounds;
    }

    public List<Comparison> hundredThousand(Peer peer) throws Exception {
        return speeds(peer, SMALL, 3);
    }

    public List<Comparison> million(Peer peer) throws Exception {
        List<Comparison> rows = new ArrayList<>(speeds(peer, LARGE, 10));
        rows.add(memory(againstPeer(peer, LARGE), "The peer", 1));
        return rows;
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

    private List<Comparison> speeds(Peer peer, int agents, double target) throws Exception {
        Turns<Cost> text = againstPeer(peer, agents);
        return List.of(
                speed(
                        "Whole process, " + Comparison.whole(agents) + " agents of size 1, from JSON",
                        jsonAgainstPeer.get(agents),
                        target),
                speed("The same from the peer's text", text, target));
    }

    /** In each round Berth reads the market as text and as JSON, and then the peer reads the text. */
    private Turns<Cost> againstPeer(Peer peer, int agents) throws Exception {
        if (!textAgainstPeer.containsKey(agents)) {
            Path text = files.ofPeer(agents);
            Path json = files.market(Shape.UNIT, agents, 1, InstanceFormat.JSON);
            // The first run after a build makes the archive of classes.
            solve(text);
            List<Assignment> fromText = MarketFiles.read(files.berthsMatching());
            Turns<List<Cost>> turns = Turns.take(
                    agents == LARGE ? Math.min(rounds, Turns.FEW) : rounds,
                    () -> List.of(solve(text), solve(json)),
                    () -> List.of(peer.solve(text, files.peersMatching())));
            files.requirePeerToAgree(fromText);
            files.requirePeerToAgree(MarketFiles.read(files.berthsMatching()));
            textAgainstPeer.put(agents, new Turns<>(column(turns.first(), 0), column(turns.second(), 0)));
            jsonAgainstPeer.put(agents, new Turns<>(column(turns.first(), 1), column(turns.second(), 0)));
        }
        return textAgainstPeer.get(agents);
    }

    private static List<Cost> column(List<List<Cost>> rounds, int index) {
        return rounds.stream().map(round -> round.get(index)).toList();
    }

    private Cost solve(Path market) throws IOException, InterruptedException {
        return Cost.of(0, Map.of("JAVA_OPTS", ""), "./berth", "solve", market, "--out", files.berthsMatching());
    }

    private Cost solveWithSizes(Path market) throws IOException, InterruptedException {
        Map<String, String> heap = Map.of("JAVA_OPTS", "-Xmx2g");
        return Cost.of(0, heap, "./berth", "solve", market, "--objective", "any", "--out", files.berthsMatching());
    }

    private static Comparison speed(String work, Turns<Cost> turns, double target) {
        return Comparison.faster(
                work, turns.medianOfFirst(Cost::seconds), "The peer", turns.medianOfSecond(Cost::seconds), target);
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
