package dev.berth.format;

import dev.berth.market.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a matching from a file. */
public final class MatchingFiles {
    private MatchingFiles() {}

    public static SubmittedMatching read(Path path, ReadOptions options) {
        try (InputStream in = Files.newInputStream(path)) {
            return MatchingJson.read(in, options.limits);
        } catch (IOException e) {
            throw new InvalidInputException("unreadable-file", "This cannot be read. Check the path.", path.toString());
        }
    }
}
