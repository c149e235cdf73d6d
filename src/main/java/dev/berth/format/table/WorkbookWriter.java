package dev.berth.format.table;

import dev.berth.format.grid.Grids;
import dev.berth.market.InvalidInputException;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams tables into a workbook, a sheet for each. Text is stored as text, so it is never a number or a formula. */
public final class WorkbookWriter implements TableWriter {
    static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;
    private static final int ROWS_IN_MEMORY = 1000;
    private static final int WIDTH = 20;
    private static final List<String> ID_HEADERS = List.of("id", "agent", "hospital");
    /** What a spreadsheet would take for an escape, and what XML cannot hold. */
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x{FFFE}\\x{FFFF}]");

    private final Workbook workbook;
    private @Nullable Worksheet sheet;
    private int rows;

    public WorkbookWriter(OutputStream out) {
        workbook = new Workbook(out, Grids.APPLICATION, null);
    }

    @Override
    public void start(String title, List<String> header) throws IOException {
        if (sheet != null) {
            sheet.finish();
        }
        sheet = workbook.newWorksheet(title);
        sheet.freezePane(0, 1);
        for (int column = 0; column < header.size(); column++) {
            sheet.width(column, WIDTH);
            if (ID_HEADERS.contains(header.get(column))) {
                // So that 007 stays text in the rows that someone adds.
                sheet.style(column).format("@").set();
            }
            sheet.inlineString(0, column, header.get(column));
            sheet.style(0, column).bold().set();
        }
        rows = 0;
    }

    @Override
    public void row(@Nullable Object... cells) throws IOException {
        Worksheet open = Objects.requireNonNull(sheet);
        if (++rows > MOST_ROWS) {
            throw new InvalidInputException(
                    "cannot-convert",
                    "A sheet holds " + Text.count(MOST_ROWS, "row") + ", which is too few. Write CSV.",
                    "");
        }
        for (int column = 0; column < cells.length; column++) {
            Object cell = cells[column];
            if (cell instanceof Number number) {
                open.value(rows, column, number);
            } else if (cell != null) {
                open.inlineString(rows, column, escape(cell.toString()));
            }
        }
        if (rows % ROWS_IN_MEMORY == 0) {
            open.flush();
        }
    }

    /** Ends the workbook and leaves its stream open. */
    public void finish() throws IOException {
        workbook.finish();
    }

    private static String escape(String text) {
        return NEEDS_ESCAPE
                .matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    }
}
