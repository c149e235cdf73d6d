package dev.berth.service.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.RunningService;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CopyRowsIT {
    private record Row(String text, Instant time, String more) {}

    @Test
    void valuesOfAnyLengthArriveWholeWhereverTheBufferEnds() {
        List<Row> rows = IntStream.of(0, 1, 30_000, 34_000, 64_400, 64_512, 65_536, 300_000, 2)
                .mapToObj(length -> new Row(
                        "x".repeat(length),
                        Instant.parse("1999-12-31T23:59:59.000001Z").plusSeconds(length * 10_000L),
                        "é\t\\".repeat(length / 7)))
                .toList();

        List<Row> stored = RunningService.get().client().sql(sql -> {
            sql.execute("create temporary table copied (id serial, text text, time timestamptz, more text)");
            sql.copy(
                    "copy copied (text, time, more) from stdin (format binary)",
                    out -> rows.forEach(
                            row -> out.row(3).text(row.text()).time(row.time()).text(row.more())));
            return sql.list(
                    "select text, time, more from copied order by id",
                    row -> new Row(row.getString(1), row.getTimestamp(2).toInstant(), row.getString(3)));
        });

        assertThat(stored).isEqualTo(rows);
    }
}
