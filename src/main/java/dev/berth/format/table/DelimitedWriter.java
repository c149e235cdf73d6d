package dev.berth.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.berth.format.grid.CellText;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one table as CSV in UTF-8, with no cell that a spreadsheet would run as a formula. */
public final class DelimitedWriter implements TableWriter, Flushable {
    private final CsvWriter csv;

    /** Where semicolons separate cells, a spreadsheet would split an unquoted id at one and run the rest. */
    private static final class QuoteSemicolons implements QuoteStrategy {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0;
        }
    }

    /** Excel takes CSV for the local code page unless it starts with a byte-order mark, which other programs trip over. */
    public DelimitedWriter(OutputStream out, boolean forExcel) throws IOException {
        if (forExcel) {
            out.write("\uFEFF".getBytes(UTF_8));
        }
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(new QuoteSemicolons())
                .build(out, UTF_8);
    }

    @Override
    public void start(String title, List<String> header) {
        csv.writeRecord(header);
    }

    @Override
    public void row(@Nullable Object... cells) {
        String[] texts = new String[cells.length];
        for (int column = 0; column < cells.length; column++) {
            Object cell = cells[column];
            texts[column] = cell instanceof String text ? CellText.write(text) : cell == null ? "" : cell.toString();
        }
        csv.writeRecord(texts);
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }
}
