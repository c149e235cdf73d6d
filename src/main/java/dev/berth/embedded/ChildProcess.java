package dev.berth.embedded;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A process that cannot outlive this JVM, even if the JVM is killed with no chance to clean up. */
final class ChildProcess {
    /**
     * Leaves a watcher behind on standard input, a pipe that the system closes when this JVM ends, and then becomes the
     * command. A session of its own keeps a terminal's Ctrl-C from the command, so that we choose the order of stopping.
     */
    private static final String TETHER = """
        signal=$1
        shift
        exec 3<&0
        (read -r _ <&3; kill -s "$signal" $$) >/dev/null 2>&1 &
        if command -v setsid >/dev/null; then set -- setsid "$@"; fi
        exec "$@" </dev/null 3<&-
        """;

    private static final long POLL_MILLIS = 50;

    private final Process process;

    private ChildProcess(Process process) {
        this.process = process;
    }

    /** Starts the builder's command, which is sent {@code orphanSignal} if this JVM ends first. */
    static ChildProcess start(ProcessBuilder builder, String orphanSignal) throws IOException {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", TETHER, "berth", orphanSignal));
        command.addAll(builder.command());
        return new ChildProcess(builder.command(command).start());
    }

    Process process() {
        return process;
    }

    /** Waits for the condition. False if the process ends or the time runs out first. */
    boolean await(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean()) {
            if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                return false;
            }
        }
        return true;
    }

    /** Sends the signal and waits for the end. A process that takes too long is killed. */
    void stop(String signal, Duration patience) {
        try {
            if (process.isAlive()) {
                new ProcessBuilder("/bin/sh", "-c", "kill -s \"$0\" \"$1\"", signal, Long.toString(process.pid()))
                        .start()
                        .waitFor();
            }
            if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                kill();
            }
        } catch (IOException e) {
            kill();
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
        }
    }

    /** Ends the process and its own children at once, as a crash would. */
    void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
