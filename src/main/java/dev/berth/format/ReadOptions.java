package dev.berth.format;

import dev.berth.market.Limits;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits on an input, and the answers to what a file can leave open. Immutable; start from {@link #DEFAULT}. */
public final class ReadOptions {
    /** The default limits, and everything else worked out from the content. */
    public static final ReadOptions DEFAULT = new ReadOptions(Limits.DEFAULT, null, null, null, Map.of(), Map.of());

    final Limits limits;
    final @Nullable Charset encoding;
    final @Nullable Character delimiter;
    final @Nullable Character decimalMark;
    final Map<String, String> columns;
    final Map<String, String> tables;

    private ReadOptions(
            Limits limits,
            @Nullable Charset encoding,
            @Nullable Character delimiter,
            @Nullable Character decimalMark,
            Map<String, String> columns,
            Map<String, String> tables) {
        this.limits = limits;
        this.encoding = encoding;
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        this.columns = columns;
        this.tables = tables;
    }

    public ReadOptions withLimits(Limits limits) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, columns, tables);
    }

    /** The encoding of text files that have no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, columns, tables);
    }

    /** What separates the cells of delimited text. */
    public ReadOptions withDelimiter(char delimiter) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, columns, tables);
    }

    /** The point or the comma, whichever starts the fraction of a number in a table. */
    public ReadOptions withDecimalMark(char decimalMark) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, columns, tables);
    }

    /** Gives the column with this header a role, such as {@code size}, {@code choice 2} or {@code ignore}. */
    public ReadOptions withColumn(String header, String role) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, with(columns, header, role), tables);
    }

    /** Gives the file or sheet of this name a role, such as {@code agents} or {@code ignore}. */
    public ReadOptions withTable(String name, String role) {
        return new ReadOptions(limits, encoding, delimiter, decimalMark, columns, with(tables, name, role));
    }

    private static Map<String, String> with(Map<String, String> roles, String name, String role) {
        Map<String, String> more = new LinkedHashMap<>(roles);
        more.put(name, role);
        return more;
    }
}
