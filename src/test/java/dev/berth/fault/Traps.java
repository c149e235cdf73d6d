package dev.berth.fault;

import dev.berth.service.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** A trap is a shell script, which the first replica to reach its point runs, once, and waits for. */
final class Traps {
    private final Path folder;

    Traps(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    List<Rule> rules() {
        return Stream.of(Point.values())
                .map(point -> point.rule(
                        "(new java.io.File(\"%s\")).renameTo(new java.io.File(\"%s\"))"
                                .formatted(file(point, "set"), file(point, "sprung")),
                        "Runtime.getRuntime().exec(\"sh %s\").waitFor()".formatted(file(point, "sprung"))))
                .toList();
    }

    /** Sets a trap, waits until it springs, and returns the process id of the replica that it caught. */
    long spring(Point point, String script) throws IOException {
        Path victim = file(point, "victim");
        Files.deleteIfExists(victim);
        Files.writeString(file(point, "new"), "echo $PPID > " + victim + "\n" + script + "\n");
        Files.move(file(point, "new"), file(point, "set"), StandardCopyOption.ATOMIC_MOVE);
        Client.eventually().alias("a replica at " + point).until(() -> Files.exists(victim) && Files.size(victim) > 0);
        return Long.parseLong(Files.readString(victim).strip());
    }

    private Path file(Point point, String ending) {
        return folder.resolve(point + "." + ending);
    }
}
