package dev.berth.service.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.berth.format.table.PlacementRows;
import dev.berth.service.store.Allocation;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Streams a stored matching as the files that {@code berth solve --out} writes. Each method throws a {@link Refusal} if
 * the allocation has no matching.
 */
@Singleton
public final class Downloads {
    public static final String CSV_TYPE = "text/csv;charset=UTF-8";
    public static final String XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final Results results;
    private final ObjectMapper mapper;

    Downloads(Results results, ObjectMapper mapper) {
        this.results = results;
        this.mapper = mapper;
    }

    /** A {@code Content-Disposition} header. An id needs no escaping there, but Windows forbids its colon. */
    public static String attachment(String requestId, String ending) {
        return "attachment; filename=\"" + requestId.replace(':', '_') + ending + "\"";
    }

    public void csv(Allocation allocation, OutputStream out) throws IOException {
        PlacementRows.writeCsv(results.placements(allocation), Objects.requireNonNull(allocation.seed), out);
    }

    public void xlsx(Allocation allocation, OutputStream out) throws IOException {
        PlacementRows.writeWorkbook(
                results.placements(allocation),
                Objects.requireNonNull(allocation.seed),
                results.loads(allocation),
                summary(allocation),
                out);
    }

    /** The state comes first, since a copy of a held result must not pass for a published one. */
    private Map<String, Object> summary(Allocation allocation) throws IOException {
        JsonNode figures = mapper.readTree(allocation.resultFigures);
        Map<String, Object> items = new LinkedHashMap<>();
        items.put("state", allocation.state.word());
        items.put("request", allocation.requestId);
        items.put("market", allocation.market);
        items.put("version", Objects.requireNonNull(allocation.version));
        items.put("stability", figures.path("stability").asText());
        items.put("proved optimal", figures.path("optimal").asBoolean() ? "yes" : "no");
        items.put("seats filled", figures.path("size").asLong());
        items.put("bound on seats filled", figures.path("sizeBound").asLong());
        items.put("empty seats", figures.at("/summary/emptySeats").asLong());
        items.put("blocking pairs", figures.path("blockingPairs").asLong());
        for (JsonNode choice : figures.at("/summary/choices")) {
            items.put(
                    "agents at choice " + choice.path("choice"),
                    choice.path("agents").asLong());
        }
        for (JsonNode size : figures.at("/summary/sizes")) {
            items.put("agents of size " + size.path("size"), size.path("agents").asLong());
            items.put(
                    "agents of size " + size.path("size") + " placed",
                    size.path("placed").asLong());
        }
        items.put("cut short", figures.path("cutShort").asBoolean() ? "yes" : "no");
        items.put("method", figures.path("method").asText());
        items.put("seed", figures.path("seed").asText());
        for (JsonNode warning : mapper.readTree(allocation.resultNames).path("warnings")) {
            items.put(
                    "warning " + warning.path("code").asText(),
                    warning.path("message").asText());
        }
        return items;
    }
}
