package dev.berth;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The outside data sets, which cannot be kept in this project. */
public final class Shared {
    private Shared() {}

    /** A file in the folder that the property {@code berth.shared} names. The test is skipped without it. */
    public static Path file(String name) {
        String folder = System.getProperty("berth.shared", "");
        assumeTrue(!folder.isBlank() && Files.isDirectory(Path.of(folder)), "Set -Dberth.shared to run this test");
        return Path.of(folder, name);
    }
}
