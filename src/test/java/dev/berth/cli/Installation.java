package dev.berth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.security.auth.module.UnixSystem;
import dev.berth.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * The build's archive, installed as awkwardly as a user might: read-only, in a path with spaces, and behind a relative
 * link. Its Java is a runtime without the JDK's tools. It is unpacked once and shared.
 */
final class Installation {
    /** What a JRE has beyond {@code java.se}, as far as a server program might use it. */
    private static final String MODULES = "java.se,jdk.crypto.ec,jdk.httpserver,jdk.management,jdk.naming.dns,jdk.net,"
            + "jdk.security.auth,jdk.unsupported,jdk.zipfs";

    private static final boolean IS_ROOT = new UnixSystem().getUid() == 0;
    private static Installation shared;

    private final Path folder = Files.createTempDirectory("berth installed");
    private final Path link = folder.resolve("berth");

    private Installation(Path archive) throws IOException, InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
        Path programs = Files.createDirectory(home());
        succeed("tar", "-xzf", archive, "-C", programs, "--strip-components=1");
        Files.createSymbolicLink(link, Path.of("my programs/bin/berth"));
        ToolProvider jlink = ToolProvider.findFirst("jlink").orElseThrow();
        assertThat(jlink.run(System.out, System.err, "--add-modules", MODULES, "--output", folder + "/jre"))
                .isZero();
        succeed("chmod", "-R", "a+rX", folder);
        succeed("chmod", "-R", "a-w", programs);
    }

    static synchronized Installation get() throws IOException, InterruptedException {
        if (shared == null) {
            try (Stream<Path> built = Files.list(Path.of("target"))) {
                List<Path> archives = built.filter(file -> file.toString().endsWith(".tar.gz"))
                        .toList();
                Tools.require(archives.size() == 1, "This test needs the one archive that mvn package makes");
                shared = new Installation(archives.get(0));
            }
        }
        return shared;
    }

    /** The link to {@code bin/berth}. */
    Path berth() {
        return link;
    }

    Path home() {
        return folder.resolve("my programs");
    }

    /** Whoever runs the tests, with a new, empty home. */
    User user() throws IOException {
        return new User(Files.createTempDirectory(folder, "home "), List.of());
    }

    /** The same, but never root. */
    User ordinaryUser() throws IOException, InterruptedException {
        if (!IS_ROOT) {
            return user();
        }
        String setpriv = Tools.require("setpriv").toString();
        User nobody = new User(user().home, List.of(setpriv, "--reuid=65534", "--regid=65534", "--clear-groups"));
        succeed("chown", "65534:65534", nobody.home);
        return nobody;
    }

    private void remove() {
        try {
            new ProcessBuilder("sh", "-c", "chmod -R u+w \"$0\"; rm -rf \"$0\"", folder.toString())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void succeed(Object... words) throws IOException, InterruptedException {
        Run run = Shell.run(words);
        assertThat(run.exit()).as(run.toString()).isZero();
    }

    /** Someone at a terminal, in their home, with {@code berth} on the {@code PATH}. */
    final class User {
        final Path home;
        private final List<String> prefix;

        private User(Path home, List<String> prefix) {
            this.home = home;
            this.prefix = prefix;
        }

        /** Starts a shell script as a terminal does: in a process group of its own, which Ctrl-C can reach. */
        Shell start(String script, String... variables) throws IOException {
            List<String> words = new ArrayList<>(prefix);
            words.add(Tools.require("setsid").toString());
            words.addAll(List.of("env", "-i", "--default-signal", "--chdir=" + home, "HOME=" + home));
            words.addAll(List.of("PATH=" + folder + ":" + System.getenv("PATH"), "JAVA_HOME=" + folder + "/jre"));
            words.add("JAVA_OPTS=-XX:TieredStopAtLevel=1");
            words.addAll(List.of(variables));
            words.addAll(List.of("sh", "-ec", script));
            return new Shell(Map.of(), words.toArray());
        }

        /** Runs a script that must succeed, and gives its standard output. */
        String run(String script, String... variables) throws IOException, InterruptedException {
            try (Shell shell = start(script, variables)) {
                Run run = shell.finish();
                assertThat(run.exit()).as("%s: %s", script, run).isZero();
                return run.out();
            }
        }
    }
}
