package dev.berth.format;

import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads an instance from a file. */
public final class InstanceFiles {
    private InstanceFiles() {}

    public static Instance read(Path path) {
        return read(path, ReadOptions.DEFAULT);
    }

    /**
     * Reads with other limits.
     *
     * @throws InvalidInputException with every problem found, or if the path cannot be read
     */
    public static Instance read(Path path, ReadOptions options) {
        try (InputStream in = Files.newInputStream(path)) {
            return InstanceJson.read(in, options.limits);
        } catch (IOException e) {
            throw new InvalidInputException("unreadable-file", "This cannot be read. Check the path.", path.toString());
        }
    }
}
