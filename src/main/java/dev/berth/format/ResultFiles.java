package dev.berth.format;

import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Summary;
import dev.berth.format.table.PlacementRows;
import dev.berth.market.HospitalLoad;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Placement;
import dev.berth.market.Text;
import dev.berth.market.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a result to a file, in the format that its extension names. Without an extension that is JSON. */
public final class ResultFiles {
    private static final List<String> EXTENSIONS = List.of(".json", ".csv", ".xlsx");

    private ResultFiles() {}

    /**
     * Tells before a long search what {@link #write} would refuse after it.
     *
     * @throws InvalidInputException if the extension is unknown or the path cannot be written
     */
    public static void checkPath(Path path) {
        UserFiles.checkWritable(path);
        if (!EXTENSIONS.contains(extension(path))) {
            throw UserFiles.refusal(
                    "unknown-format",
                    "A result cannot be written as " + Text.quote(extension(path)) + ". Use " + Text.choices(EXTENSIONS)
                            + ".",
                    path);
        }
    }

    /** A result without a matching leaves its tables without rows, so that no earlier result stays in their place. */
    public static void write(Result result, Path path) throws IOException {
        checkPath(path);
        Placed placed = result.placed();
        List<Placement> placements = placed == null ? List.of() : Placement.of(placed.matching());
        UserFiles.write(path, out -> {
            switch (extension(path)) {
                case ".csv" -> PlacementRows.writeCsv(placements, result.seed(), out);
                case ".xlsx" -> {
                    List<HospitalLoad> loads = placed == null ? List.of() : HospitalLoad.of(placed.matching());
                    PlacementRows.writeWorkbook(placements, result.seed(), loads, summary(result), out);
                }
                default -> ResultJson.write(result, out);
            }
        });
    }

    private static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? ".json" : name.substring(dot);
    }

    private static Map<String, Object> summary(Result result) {
        Map<String, Object> items = new LinkedHashMap<>();
        items.put("status", result.status().word());
        Placed placed = result.placed();
        if (placed != null) {
            Summary summary = placed.summary();
            items.put("stability", placed.stability().word());
            items.put("proved optimal", result.optimal() ? "yes" : "no");
            items.put("seats filled", placed.size());
            items.put("bound on seats filled", placed.sizeBound());
            items.put("empty seats", summary.emptySeats());
            items.put("blocking pairs", placed.blockingPairs());
            for (Summary.ChoiceCount choice : summary.choices()) {
                items.put("agents at choice " + choice.choice(), choice.agents());
            }
            for (Summary.SizeShare size : summary.sizes()) {
                items.put("agents of size " + size.size(), size.agents());
                items.put("agents of size " + size.size() + " placed", size.placed());
            }
        }
        items.put("cut short", result.cutShort() ? "yes" : "no");
        items.put("method", result.method());
        items.put("seed", result.seed());
        for (Warning warning : result.warnings()) {
            items.put("warning " + warning.code(), warning.message());
        }
        return items;
    }
}
