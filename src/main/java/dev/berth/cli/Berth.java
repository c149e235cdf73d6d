package dev.berth.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;

/** The entry point of the {@code berth} command. */
public final class Berth {
    private Berth() {}

    public static void main(String[] args) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        System.exit(run(args));
    }

    static int run(String... args) {
        Failures failures = new Failures(List.of(args).contains("--json"));
        try {
            int code = Commands.execute(args, failures);
            return System.out.checkError() ? failures.outputLost() : code;
        } catch (RuntimeException | Error failure) {
            // Left alone, the JVM would exit with 1, which a script reads as "no".
            return failures.report(failure);
        }
    }
}
