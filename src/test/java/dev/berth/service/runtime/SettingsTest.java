package dev.berth.service.runtime;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.berth.Manual;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
    /** A row's variable, and its default if that is a value and not a description. */
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([A-Z_]+)` \\| (?:`([^`]*)` \\|)?");

    private static final Pattern VARIABLE = Pattern.compile("\\b(BERTH|QUARKUS_[A-Z]+)_[A-Z_]*[A-Z]\\b");

    @Test
    void manualListsEverySettingWithItsDefaultAndNoOther() throws IOException {
        Map<String, String> listed = listed();
        listed.keySet().removeIf(name -> !name.startsWith("BERTH_"));
        listed.keySet().removeAll(SettingsCheck.COMMAND_LINE_VARIABLES);

        assertThat(listed).containsExactlyInAnyOrderEntriesOf(SettingsCheck.defaults());
    }

    @Test
    void manualListsEveryVariableThatTheCodeTheManifestsOrOtherPagesName() throws IOException {
        Set<String> named = new TreeSet<>();
        for (String root : List.of("src/main/java", "src/main/dist", "deploy", "k8s", "docs")) {
            try (Stream<Path> files = Files.walk(Path.of(root))) {
                for (Path file : files.filter(SettingsTest::isText).toList()) {
                    VARIABLE.matcher(Files.readString(file)).results().forEach(found -> named.add(found.group()));
                }
            }
        }
        // Compose's own variable, and one that a comment warns against.
        named.removeAll(Set.of("BERTH_DATABASE_PASSWORD", "BERTH_PORT"));

        assertThat(listed().keySet()).containsAll(named);
    }

    @Test
    void misspeltVariableIsNoticed() {
        List<String> variables = List.of("PATH", "BERTH_APPROVAL_FORCE", "BERTH_APPROVAL_FORCED", "BERTH_DEBUG");

        assertThat(SettingsCheck.unknown(variables)).containsExactly("BERTH_APPROVAL_FORCE");
    }

    @ParameterizedTest
    @MethodSource
    void uselessNumberStopsTheStart(String variable) {
        Settings settings = new SmallRyeConfigBuilder()
                .withSources(new EnvConfigSource(Map.of(variable, "-1"), EnvConfigSource.ORDINAL))
                .withMapping(Settings.class)
                .build()
                .getConfigMapping(Settings.class);

        assertThatThrownBy(() -> SettingsCheck.checkNumbers(settings))
                .hasMessageStartingWith(variable + " is -1. Give");
    }

    static Stream<String> uselessNumberStopsTheStart() {
        Stream<String> withDefault = SettingsCheck.defaults().entrySet().stream()
                .filter(setting -> setting.getValue().matches("[0-9]+"))
                .map(Map.Entry::getKey);
        return Stream.concat(withDefault, Stream.of("BERTH_WORK_SLOTS", "BERTH_TOPICS_REPLICATION"));
    }

    private static Map<String, String> listed() throws IOException {
        return ROW.matcher(Manual.page("settings"))
                .results()
                .collect(toMap(row -> row.group(1), row -> row.group(2) == null ? "" : row.group(2)));
    }

    private static boolean isText(Path file) {
        return Files.isRegularFile(file) && !file.toString().endsWith(".png");
    }
}
