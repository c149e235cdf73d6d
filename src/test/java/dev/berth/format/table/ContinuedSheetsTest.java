package dev.berth.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContinuedSheetsTest {
    @Test
    void rowsGoOnUnderTheSameHeaderAndAFullSheetStartsNoEmptyOne() throws IOException {
        List<String> written = new ArrayList<>();
        TableWriter sheets = new ContinuedSheets(
                new TableWriter() {
                    @Override
                    public void start(String title, List<String> header) {
                        written.add(title + header);
                    }

                    @Override
                    public void row(Object... cells) {
                        written.add(cells[0].toString());
                    }
                },
                2);

        sheets.start("long", List.of("a"));
        for (int row = 1; row <= 5; row++) {
            sheets.row(row);
        }
        sheets.start("full", List.of("b"));
        sheets.row(6);
        sheets.row(7);

        assertThat(String.join(" ", written)).isEqualTo("long[a] 1 2 long 2[a] 3 4 long 3[a] 5 full[b] 6 7");
    }
}
