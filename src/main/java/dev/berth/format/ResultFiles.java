package dev.berth.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.Summary;
import dev.berth.format.json.ResultJson;
import dev.berth.format.source.UserFiles;
import dev.berth.format.table.NumberedPlacements;
import dev.berth.format.table.PlacementRows;
import dev.berth.market.HospitalLoad;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Placement;
import dev.berth.market.profile.ProfileSource;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.text.NaturalOrder;
import dev.berth.market.text.Text;
import dev.berth.verify.WaitingLists;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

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
        write(result, path, false);
    }

    /** The same. With {@code forExcel}, CSV starts with the byte-order mark by which Excel knows UTF-8. */
    public static void write(Result result, Path path, boolean forExcel) throws IOException {
        checkPath(path);
        Placed placed = result.placed();
        List<Placement> placements = placed == null ? List.of() : Placement.of(placed.matching());
        ProfileSource profiles = placed == null
                ? ProfileSource.NONE
                : placed.matching().members().profiles();
        boolean withRules = placed != null && placed.blockingApplicants() != null;
        PlacementRows.RunColumns run = new PlacementRows.RunColumns(result.seed(), result.ties(), withRules);
        if (placed != null
                && extension(path).equals(".csv")
                && !forExcel
                && NumberedPlacements.suit(placed.matching().members(), run)) {
            UserFiles.write(path, new NumberedPlacements(placed.matching(), run.seed())::writeCsv);
            return;
        }
        PlacementRows rows = new PlacementRows(NaturalOrder.sorted(placements, Placement::agent), profiles, run);
        UserFiles.write(path, out -> {
            switch (extension(path)) {
                case ".csv" -> rows.writeCsv(out, forExcel);
                case ".xlsx" -> {
                    List<HospitalLoad> loads = placed == null ? List.of() : HospitalLoad.of(placed.matching());
                    List<LimitLoad> limits = placed == null ? List.of() : placed.limitLoads();
                    Iterable<WaitingLists.Waiting> waiting =
                            placed == null ? List.of() : placed.waitingLists().all();
                    rows.writeWorkbook(loads, limits, waiting, summary(result).items(), out);
                }
                default -> ResultJson.write(result, out);
            }
        });
    }

    /** Whether a file starts as the JSON or the CSV that {@link #write} makes. */
    public static boolean isResult(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            String start = new String(in.readNBytes(64), UTF_8).replace("\uFEFF", "");
            return start.startsWith("{\"status\":") || start.startsWith(String.join(",", PlacementRows.HEADER));
        }
    }

    private static String extension(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? ".json" : name.substring(dot);
    }

    private static SummarySheet summary(Result result) {
        SummarySheet sheet = new SummarySheet().add("status", result.status().word());
        Placed placed = result.placed();
        if (placed != null) {
            Summary summary = placed.summary();
            sheet.addMatching(new SummarySheet.MatchingFigures(
                    placed.stability().word(),
                    result.optimal(),
                    placed.size(),
                    placed.sizeBound(),
                    placed.blockingPairs(),
                    placed.blockingApplicants(),
                    summary.emptySeats(),
                    summary.choices(),
                    summary.sizes()));
        }
        sheet.addRerun(result.basedOn(), result.protectedPairs());
        return sheet.addSearch(result.cutShort(), result.method(), result.seed(), result.ties(), result.warnings());
    }
}
