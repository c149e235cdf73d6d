package dev.berth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.Manual;
import dev.berth.Tools;
import dev.berth.cli.Installation.User;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, as a newcomer meets it. */
class InstallIT {
    private static Installation installed;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() throws Exception {
        installed = Installation.get();
    }

    @Test
    void demoShowsWhoWentWhereAndLeavesNothingBehind() throws Exception {
        User user = installed.ordinaryUser();

        try (Shell demo = user.start("mkdir tmp; exec berth demo", "JAVA_OPTS=-Djava.io.tmpdir=tmp")) {
            demo.awaitOutput("Sending");
            List<ProcessHandle> started = demo.process().descendants().toList();
            Run run = demo.finish();

            assertThat(run.exit()).as(run.toString()).isZero();
            assertThat(run.out()).contains("haddad", "leeds", "\nYes: the matching is");
            UpIT.assertAllEnd(started);
        }
        assertThat(user.home.resolve("tmp")).isDirectoryNotContaining("glob:**/berth-demo*");
    }

    @Test
    void hardSearchLoadsTheArchivesNativeLibraryEvenWithoutAHome() throws Exception {
        String script = """
            berth generate vertex-cover --vertices 100 --cover 50 --out hard.json
            JAVA_OPTS=-Xlog:library:stderr exec berth solve hard.json --objective max-size --time-limit 240 --json
            """;
        try (Shell solve = installed.ordinaryUser().start(script, "HOME=/nonexistent")) {
            solve.awaitOutput("Loaded library " + installed.home().toRealPath() + "/lib/natives/");
            solve.process().destroy();

            assertThat(solve.finish().json().path("status").asText()).isEqualTo("solved");
        }
    }

    @Test
    void manualsJavaProgramRuns() throws Exception {
        Path program = Files.writeString(
                folder.resolve("Allocate.java"),
                Manual.blocks("java-api", "The Java API", "java").get(0));
        String command = Manual.scripts("java-api", "The Java API").get(0);

        Run run = Shell.run("sh", "-ec", command.replace("Allocate.java", "\"$0\""), program);

        assertThat(run.out()).as(run.toString()).isEqualTo("haddad goes to york\nokafor goes to leeds\n");
    }

    @Test
    void missingJavaGetsOneSentence() throws Exception {
        for (String program : List.of("readlink", "dirname")) {
            Files.createSymbolicLink(folder.resolve(program), Tools.require(program));
        }
        for (Object launcher : List.of(installed.berth(), "./berth")) {
            assertRefused(Shell.run("env", "-i", "PATH=" + folder, launcher, "demo"), "Java was not found");
            assertRefused(Shell.run(Map.of("JAVA_HOME", folder.toString()), launcher, "demo"), "has no bin/java");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "openjdk version \"11.0.2\" 2019-01-15, is Java 11",
        "java version \"1.8.0_401\", is Java 8",
        "Unable to locate a Java Runtime., does not run"
    })
    void oldOrBrokenJavaGetsOneSentence(String answer, String sentence) throws Exception {
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho '" + answer + "' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Map<String, String> environment = Map.of("JAVA_HOME", folder.toString(), "XDG_CACHE_HOME", folder.toString());

        assertRefused(Shell.run(environment, installed.berth(), "demo"), sentence);
    }

    private static void assertRefused(Run run, String sentence) {
        assertThat(run.err()).contains(sentence, "Java 17").hasLineCount(1);
        assertThat(run.exit()).isEqualTo(4);
    }
}
