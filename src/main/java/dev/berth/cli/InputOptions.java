package dev.berth.cli;

import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The INPUT of a command, with the flags that say how to read it. */
final class InputOptions {
    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "The market: JSON, a workbook, a folder or zip of tables, or another tool's text.")
    private Path path;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text files, such as windows-1250. Default: detected.")
    private @Nullable Charset encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "CHARACTER",
            description = "What separates cells: comma, semicolon, tab or any one character. Default: detected.")
    private @Nullable String delimiter;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            description = "What starts the fraction of a number in a table: point or comma. Default: detected.")
    private @Nullable String decimalMark;

    @Option(
            names = "--column",
            paramLabel = "HEADER=ROLE",
            description = "The role of a column: agent, hospital, size, capacity, preferences, 'choice N', rank,"
                    + " priority, score or ignore. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "NAME=ROLE",
            description = "The role of a file or sheet: agents, hospitals, applications, agent-scores,"
                    + " hospital-scores, capacities, placements or ignore. May be repeated.")
    private List<String> tables = new ArrayList<>();

    @Option(names = "--max-agents", paramLabel = "N", description = "The most agents. Default: 2000000.")
    private int agents = Limits.DEFAULT.agents();

    @Option(names = "--max-list-entries", paramLabel = "N", description = "The most list entries. Default: 50000000.")
    private int listEntries = Limits.DEFAULT.listEntries();

    @Option(names = "--max-bytes", paramLabel = "N", description = "The most bytes, unpacked. Default: 1073741824.")
    private long bytes = Limits.DEFAULT.bytes();

    @Option(names = "--max-capacity", paramLabel = "N", description = "The largest capacity. Default: 1000000000.")
    private int capacity = Limits.DEFAULT.capacity();

    @Option(
            names = "--max-scaled-size",
            paramLabel = "N",
            description = "The largest size, over the greatest common divisor of all sizes. Default: 10000.")
    private int scaledSize = Limits.DEFAULT.scaledSize();

    /** The input with every flag at its default. */
    static InputOptions of(Path path) {
        InputOptions input = new InputOptions();
        input.path = path;
        return input;
    }

    Path path() {
        return path;
    }

    Instance read() {
        return InstanceFiles.read(path, readOptions());
    }

    ReadOptions readOptions() {
        ReadOptions options = ReadOptions.DEFAULT.withLimits(limits());
        if (encoding != null) {
            options = options.withEncoding(encoding);
        }
        if (delimiter != null) {
            options = options.withDelimiter(character("--delimiter", delimiter));
        }
        if (decimalMark != null) {
            options = options.withDecimalMark(character("--decimal-mark", decimalMark));
        }
        for (String column : columns) {
            int split = split("--column", column);
            options = options.withColumn(column.substring(0, split), column.substring(split + 1));
        }
        for (String table : tables) {
            int split = split("--table", table);
            options = options.withTable(table.substring(0, split), table.substring(split + 1));
        }
        return options;
    }

    private Limits limits() {
        if (agents < 0 || listEntries < 0 || bytes < 0 || capacity < 0 || scaledSize < 0) {
            throw new InvalidInputException("invalid-option", "A limit is negative. Give 0 or more.", "--max-*");
        }
        return new Limits(agents, listEntries, bytes, capacity, scaledSize);
    }

    private static char character(String flag, String value) {
        return switch (value) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "point" -> '.';
            default -> {
                if (value.length() != 1) {
                    throw new InvalidInputException(
                            "invalid-option", Text.quote(value) + " is not one character. See --help.", flag);
                }
                yield value.charAt(0);
            }
        };
    }

    private static int split(String flag, String mapping) {
        int split = mapping.lastIndexOf('=');
        if (split < 0) {
            throw new InvalidInputException(
                    "invalid-option", Text.quote(mapping) + " gives no role. Add \"=\" and the role.", flag);
        }
        return split;
    }
}
