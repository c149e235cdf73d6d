package dev.berth.format;

import dev.berth.allocate.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a result to a file. */
public final class ResultFiles {
    private ResultFiles() {}

    public static void write(Result result, Path path) throws IOException {
        try (OutputStream out = Files.newOutputStream(path)) {
            ResultJson.write(result, out);
        }
    }
}
