package dev.berth.service.console.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.allocate.Objective;
import dev.berth.format.reading.ColumnRole;
import dev.berth.format.reading.TableRole;
import dev.berth.market.rules.FamilyPattern;
import dev.berth.service.console.version.Effect;
import dev.berth.service.console.view.Policy;
import dev.berth.service.store.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BundlesTest {
    private static final Path MAIN = Path.of("src/main");
    private static final Properties ENGLISH = bundle(Language.ENGLISH);
    private static final Pattern ARGUMENT = Pattern.compile("\\{[\\w-]+}");
    /** In a template, or as the first argument of {@code say}. */
    private static final Pattern USE = Pattern.compile("\\bt:([a-z0-9-]+)|\\bsay\\(\\s*\"([a-z0-9-]+)\"\\s*[,)]");

    @ParameterizedTest
    @EnumSource(value = Language.class, names = "ENGLISH", mode = EnumSource.Mode.EXCLUDE)
    void everyMessageIsTranslatedWithTheSameArguments(Language language) {
        Properties other = bundle(language);
        List<String> keys = ENGLISH.stringPropertyNames().stream()
                .filter(key -> !key.endsWith("-one"))
                .toList();

        assertThat(other.stringPropertyNames()).containsExactlyInAnyOrderElementsOf(keys);
        keys.forEach(key ->
                assertThat(arguments(other.getProperty(key))).as(key).isEqualTo(arguments(ENGLISH.getProperty(key))));
    }

    @Test
    void everyKeyThatTheCodeNamesHasAMessage() {
        List<String> named = Stream.of("java/dev/berth/service/console", "resources/templates")
                .flatMap(BundlesTest::texts)
                .flatMap(text -> USE.matcher(text).results())
                .map(use -> use.group(1) == null ? use.group(2) : use.group(1))
                .toList();

        assertThat(named).hasSizeGreaterThan(300);
        assertThat(named.stream().filter(key -> !ENGLISH.containsKey(key))).isEmpty();
    }

    @Test
    void everyConstantHasItsWords() {
        Stream<Stream<String>> keys = Stream.of(
                Stream.of(State.values()).map(state -> "state-" + state.word()),
                Stream.of(Effect.values()).map(effect -> "effect-" + effect.word()),
                Stream.of(Policy.values()).map(policy -> "policy-" + policy.word() + "-detail"),
                Stream.of(ColumnRole.values()).map(role -> "role-" + role.word()),
                Stream.of(TableRole.values()).map(role -> "table-" + role.word()),
                Stream.of(FamilyPattern.values()).map(pattern -> "pattern-" + pattern.word()),
                Stream.of(Objective.values()).map(objective -> "objective-" + objective.word()));

        assertThat(keys.flatMap(each -> each).filter(key -> !ENGLISH.containsKey(key)))
                .isEmpty();
    }

    @Test
    void templatesHaveNoWordsOfTheirOwn() {
        texts("resources/templates")
                .forEach(template -> assertThat(template.replaceAll("(?s)\\{!.*?!}|\\{[^{}]*}", "")
                                .replaceAll("<[^>]*>|Berth", ""))
                        .doesNotContainPattern("\\p{L}"));
    }

    @Test
    void messagesUseTheOfficialsWordsAndNoQuoteThatWouldSwallowAnArgument() {
        assertThat(ENGLISH.values().toString())
                .doesNotContainPattern("(?i)\\bagent|hospital|deferred|blocking|--[a-z]|'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "agent 7" is not a hospital. Did you mean "hospital 7"?          | "agent 7" is not a place. Did you mean "hospital 7"?
        An agent is too large. Agents wait.                              | An applicant is too large. Applicants wait.
        No column of agents.csv has sizes. Name one with --column "A. B=size". Or add one. | No column of agents.csv has sizes. Or add one.
        "a --b" stands twice at /agents/0.                               | "a --b" stands twice at /agents/0.
        """)
    void readersMessagesLoseTheirFlagsAndJargonButNeverAUsersValue(String message, String plain) {
        assertThat(OfficialsTerms.in(OfficialsTerms.withoutFlags(message))).isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ja,en-US;q=0.9    | JAPANESE
        de, ja-JP;q=0.8   | JAPANESE
        en;q=0.9,ja;q=0.1 | ENGLISH
        ja;q=0            | ENGLISH
        ;;-               | ENGLISH
        -                 | ENGLISH
        """)
    void browserIsAnsweredInTheFirstOfItsLanguagesThatThereIs(String header, Language language) {
        assertThat(Language.accepted(header)).isEqualTo(language);
    }

    private static Set<String> arguments(String message) {
        return ARGUMENT.matcher(message).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    private static Stream<String> texts(String folder) {
        try (Stream<Path> files = Files.walk(MAIN.resolve(folder))) {
            List<String> texts = new ArrayList<>();
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.add(Files.readString(file));
            }
            return texts.stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Properties bundle(Language language) {
        try (InputStream in = Words.class.getResourceAsStream("messages_" + language.tag() + ".properties")) {
            Properties bundle = new Properties();
            bundle.load(new InputStreamReader(in, UTF_8));
            return bundle;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
