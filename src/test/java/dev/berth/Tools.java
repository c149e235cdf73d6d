package dev.berth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The outside programs that some tests need. Without one a test is skipped, but in CI it fails. */
public final class Tools {
    private Tools() {}

    /** The program of this name on the {@code PATH}. */
    public static Path require(String name) {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "This test needs " + name + " on the PATH");
        return found.orElseThrow();
    }

    public static void require(boolean present, String need) {
        if (System.getenv("CI") != null) {
            assertThat(present).as(need).isTrue();
        }
        assumeTrue(present, need);
    }
}
