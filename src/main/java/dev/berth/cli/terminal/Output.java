package dev.berth.cli.terminal;

import dev.berth.format.ResultFiles;
import dev.berth.format.json.Json;
import dev.berth.format.reading.Reading;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Warning;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where commands put what they have to say: results on standard output or in a file, the rest on standard error. */
public final class Output {
    private Output() {}

    /** Prints one JSON value on a line. */
    public static void json(Json.Value value) {
        System.out.writeBytes(Json.bytes(value));
        System.out.println();
    }

    /** How tables were read, as a paragraph that ends in a blank line; nothing for other formats. */
    public static String describe(Reading reading) {
        return reading.sentences().isEmpty()
                ? ""
                : "How the input was read\n" + reading.text().indent(2) + "\n";
    }

    public static void warn(List<Warning> warnings) {
        for (Warning warning : warnings) {
            System.err.println("Warning: " + warning.message());
        }
    }

    /** Refuses a bad {@code --out} before the work is done rather than after. */
    public static void checkWritable(Path out, Path... inputs) throws IOException {
        checkWritable("--out", out, inputs);
    }

    /** The same for the file of another flag. */
    public static void checkWritable(String flag, Path out, Path... inputs) throws IOException {
        Path folder = out.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(out)) {
            throw refusal(flag, out, "is a folder. Give the name of a file.");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(flag, out, "is in a folder that does not exist. Create that first.");
        }
        if (!Files.isWritable(Files.exists(out) ? out : folder)) {
            throw refusal(flag, out, "may not be written by this user. Choose another place.");
        }
        for (Path input : inputs) {
            checkSpares(flag, out, input);
        }
    }

    /** Refuses to replace the input, or a file in its folder other than an earlier result. */
    public static void checkSpares(Path out, Path input) throws IOException {
        checkSpares("--out", out, input);
    }

    private static void checkSpares(String flag, Path out, Path input) throws IOException {
        if (!Files.exists(out) || !Files.exists(input)) {
            return;
        }
        if (Files.isSameFile(out, input)) {
            throw refusal(flag, out, "is the input, which would be lost. Choose another name.");
        }
        if (Files.isRegularFile(out) && out.toRealPath().startsWith(input.toRealPath()) && !ResultFiles.isResult(out)) {
            throw refusal(
                    flag, out, "is in the input's folder, and would be lost. Choose another name, or remove it first.");
        }
    }

    private static InvalidInputException refusal(String flag, Path out, String why) {
        return new InvalidInputException("unwritable-file", Text.quote(out.toString()) + " " + why, flag);
    }
}
