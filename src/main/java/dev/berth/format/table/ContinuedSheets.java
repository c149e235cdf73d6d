package dev.berth.format.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes tables that may be too long for a sheet. Such a table goes on in sheets that have 2, 3 and so on after its title. */
public final class ContinuedSheets implements TableWriter {
    private final TableWriter sheets;
    private final int mostRows;
    private String title = "";
    private List<String> header = List.of();
    private long rows;

    public ContinuedSheets(WorkbookWriter workbook) {
        this(workbook, WorkbookWriter.MOST_ROWS);
    }

    ContinuedSheets(TableWriter sheets, int mostRows) {
        this.sheets = sheets;
        this.mostRows = mostRows;
    }

    @Override
    public void start(String newTitle, List<String> newHeader) throws IOException {
        title = newTitle;
        header = newHeader;
        rows = 0;
        sheets.start(title, header);
    }

    @Override
    public void row(@Nullable Object... cells) throws IOException {
        if (rows > 0 && rows % mostRows == 0) {
            sheets.start(title + " " + (rows / mostRows + 1), header);
        }
        rows++;
        sheets.row(cells);
    }
}
