package dev.berth.bench.speed;

import dev.berth.format.InstanceFormat;
import dev.berth.format.MatchingFiles;
import dev.berth.format.ReadOptions;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.market.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The generated markets, kept under target/ from one run to the next, and the matchings made from them. */
public final class MarketFiles {
    private final Path folder;

    public MarketFiles() throws IOException {
        folder = Files.createDirectories(Path.of("target", "speed"));
    }

    /** The market of {@code berth generate SHAPE --agents N --seed S}. */
    Path market(Shape shape, int agents, long seed, InstanceFormat format) throws IOException {
        String extension = format == InstanceFormat.JSON ? ".json" : ".txt";
        Path file = folder.resolve(shape.word() + "-" + agents + "-" + seed + extension);
        if (!Files.exists(file)) {
            System.err.println("Generating " + file);
            format.write(RandomMarket.of(shape, agents).draw(seed), file);
        }
        return file;
    }

    Path ofPeer(int agents) throws IOException {
        return market(Shape.UNIT, agents, 1, InstanceFormat.GRAPHMATCHING);
    }

    Path berthsMatching() {
        return folder.resolve("berth.csv");
    }

    Path peersMatching() {
        return folder.resolve("peer.csv");
    }

    /** Fails unless the peer's latest matching places exactly these agents, each at the same hospital. */
    void requirePeerToAgree(List<Assignment> berths) {
        if (berths.isEmpty() || !places(berths).equals(places(read(peersMatching())))) {
            throw new IllegalStateException("Berth's matching is not that of " + peersMatching());
        }
    }

    static List<Assignment> read(Path matching) {
        return MatchingFiles.read(matching, ReadOptions.DEFAULT).assignments();
    }

    private static Map<String, String> places(List<Assignment> assignments) {
        return assignments.stream().collect(Collectors.toMap(Assignment::agent, Assignment::hospital));
    }
}
