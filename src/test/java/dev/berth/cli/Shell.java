package dev.berth.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A command in a process of its own, as a user would start it. */
public final class Shell implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Process process;
    private final Path out = Files.createTempFile(Path.of("target"), "out-", ".txt");
    private final Path err = Files.createTempFile(Path.of("target"), "err-", ".txt");

    /** Starts the command, with these variables added to the environment. */
    public Shell(Map<String, String> environment, Object... words) throws IOException {
        List<String> command = new ArrayList<>();
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
    }

    public static Run run(Map<String, String> environment, Object... words) throws IOException, InterruptedException {
        try (Shell shell = new Shell(environment, words)) {
            return shell.finish();
        }
    }

    public static Run run(Object... words) throws IOException, InterruptedException {
        return run(Map.of(), words);
    }

    public Process process() {
        return process;
    }

    /** Waits until the command has printed this, and gives all that it has printed on both streams. */
    public String awaitOutput(String text) throws IOException {
        await().atMost(PATIENCE).until(() -> printed().contains(text) || !process.isAlive());
        if (!printed().contains(text)) {
            throw new AssertionError("It ended without printing \"" + text + "\": " + printed());
        }
        return printed();
    }

    public Run finish() throws IOException, InterruptedException {
        if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            throw new AssertionError("It did not end: " + printed());
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.deleteIfExists(out);
        Files.deleteIfExists(err);
    }

    /** All that it has printed so far, on both streams. */
    public String printed() throws IOException {
        return Files.readString(out) + Files.readString(err);
    }
}
