package dev.berth.verify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.berth.market.Instance;
import dev.berth.market.Markets;
import dev.berth.market.Stability;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A line of {@code cases/small.jsonl}: a market whose answers were found by an independent exhaustive search.
 *
 * @param largest the largest size under each notion that some matching has
 * @param algorithm1 the hospital of each agent that Algorithm 1 places, largest size first
 * @param examples one matching for each strongest notion that occurs
 */
public record KnownCase(
        String name,
        Instance instance,
        Map<Stability, Long> largest,
        long fewestBlockingPairs,
        Map<String, String> algorithm1,
        Map<Stability, Map<String, String>> examples) {
    public static List<KnownCase> all() {
        try (InputStream lines = KnownCase.class.getResourceAsStream("/cases/small.jsonl")) {
            return new ObjectMapper()
                    .readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll().stream()
                            .map(KnownCase::of)
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name;
    }

    private static KnownCase of(JsonNode line) {
        Map<Stability, Long> largest = new EnumMap<>(Stability.class);
        Map<Stability, Map<String, String>> examples = new EnumMap<>(Stability.class);
        for (Stability notion : Stability.values()) {
            if (line.get("largest").hasNonNull(notion.word())) {
                largest.put(notion, line.get("largest").get(notion.word()).asLong());
            }
            JsonNode example = line.get("matchingWhoseStrongestNotionIs").get(notion.word());
            if (example != null) {
                examples.put(notion, placements(example));
            }
        }
        JsonNode market = line.get("instance");
        return new KnownCase(
                line.get("name").asText(),
                Markets.instance(rows(market.get("agents"), "size") + "|" + rows(market.get("hospitals"), "capacity")),
                largest,
                line.get("fewestBlockingPairs").asLong(),
                placements(line.get("algorithm1")),
                examples);
    }

    private static String rows(JsonNode members, String amount) {
        return members.valueStream()
                .map(row -> row.get("id").asText() + "*" + row.get(amount) + ":"
                        + row.get("preferences")
                                .valueStream()
                                .map(JsonNode::asText)
                                .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(";"));
    }

    private static Map<String, String> placements(JsonNode object) {
        Map<String, String> placements = new TreeMap<>();
        object.forEachEntry((agent, hospital) -> placements.put(agent, hospital.asText()));
        return placements;
    }
}
