package dev.berth.service.console.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.format.reading.Loaded;
import dev.berth.format.reading.Question;
import dev.berth.format.reading.Reading;
import dev.berth.format.reading.RefusedTablesException;
import dev.berth.format.request.RequestJson;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TranslationTest {
    private static final Words ENGLISH = new Words(Language.ENGLISH);
    private static final Words JAPANESE = new Words(Language.JAPANESE);
    private static final Map<String, List<Phrase>> SECTIONS = PhraseCatalogue.READER.sections();
    private static final String INSTANCE = """
        {"agents":[{"id":"a","size":1,"preferences":["x"],"holds":"x"},{"id":"b","needs":{"k":1}}],\
        "hospitals":[{"id":"x","capacity":2,"preferences":[["a","b"]]}],"quotas":[{"id":"q","hospitals":["x"],"capacity":2}],\
        "families":[{"id":"f","members":["a","b"],"preferences":[["x",null]]}]}""";
    private static final Path MAIN = Path.of("src/main/java/dev/berth");

    /** What no page shows, and the lists of words that headers and cells are matched with. */
    private static final Pattern NOT_FOR_OFFICIALS =
            Pattern.compile("format/answers/|/(CertificateJson|MatchingJson|RerunRequest|TextWriter)\\."
                    + "|/(AmendmentFiles|AnswersFile|InstanceFiles|InstanceFormat|MatchingFiles|ResultFiles|UserFiles)\\."
                    + "|/(InstanceTables|MatchingTables|PlacementRows|SummarySheet|WorkbookWriter|Question|Profile|Renaming)\\."
                    + "|/(CellText|CellWords|Clue|HeaderWords|Ordinals|StandardHeaders)\\.");

    /** Text that the readers look for or use as a key, and never say. */
    private static final Set<String> UNSAID = Set.of(
            "An array cannot fail to be read",
            "a hash",
            "Response Type",
            "carry",
            "display name",
            "quota priorities",
            "in quota");

    private static final String LITERAL = "\"(?:[^\"\\\\\\n]|\\\\.)*+\"";
    /** These give a request that is rejected or has failed the errors that its page shows. */
    private static final List<String> PROBLEMS_OF_THE_SERVICE =
            List.of("intake/Admission", "intake/ParsedRecord", "store/PackedInstance", "work/JobSolver", "work/Reaper");

    private static final Pattern PROBLEM =
            Pattern.compile("(new Problem|new InvalidInputException|failed)\\((?:" + LITERAL + "|[^;\"])*+;");

    private static final Pattern NO_MESSAGE = Pattern.compile("(?s)/\\*.*?\\*/|'\\\\?.'"
            + "|(?:new Illegal\\w+|Pattern\\.compile|\\.matches|\\.replaceAll)\\((?:" + LITERAL + "|[^;\"])*+;"
            + "|(" + LITERAL + "(?:\\s*\\+\\s*" + LITERAL + ")*)|//[^\\n]*");
    private static final Pattern PROSE = Pattern.compile("[A-Za-z]{2,}[,.:]? | [a-z]{2,}|^a [A-Z]+$");

    @Test
    void everyPieceOfEnglishInTheReadersIsInTheCatalogue() throws IOException {
        List<String> patterns =
                phrases().map(phrase -> String.join("{}", phrase.literals())).toList();
        List<String> pieces = new ArrayList<>();
        try (Stream<Path> format = Files.walk(MAIN.resolve("format"));
                Stream<Path> market = Files.walk(MAIN.resolve("market"))) {
            for (Path file :
                    Stream.concat(format, market).filter(Files::isRegularFile).toList()) {
                if (!NOT_FOR_OFFICIALS
                        .matcher(file.toString().replace('\\', '/'))
                        .find()) {
                    pieces.addAll(piecesOfEnglish(Files.readString(file)));
                }
            }
        }

        for (String file : PROBLEMS_OF_THE_SERVICE) {
            PROBLEM.matcher(Files.readString(MAIN.resolve("service/" + file + ".java")))
                    .results()
                    .forEach(problem -> pieces.addAll(piecesOfEnglish(problem.group())));
        }
        assertThat(pieces).hasSizeGreaterThan(600);
        assertThat(pieces.stream().distinct().filter(piece -> !isCovered(piece, patterns)))
                .as("English that reader.txt lacks. Add its sentence there, with a line for each language")
                .isEmpty();
    }

    @Test
    void sentenceThatTheCatalogueLacksIsNoticedAndStaysEnglish() {
        String source =
                "/* A \"comment here\" */ warn(\"code\", \"Keep one. The agent\" + \" is \" + x + \" too new.\");";

        assertThat(piecesOfEnglish(source)).containsExactly("Keep one.", "The agent is", "too new.");
        assertThat(isCovered("The agent is too new.", List.of("The agent is {}.", "Keep one.")))
                .isFalse();
        assertThat(Translation.ofMessage("Keep one. The agent is too new. Use --old.", JAPANESE))
                .isEqualTo(new Translation("Keep one. The applicant is too new.", "en"));
    }

    @Test
    void everyPhraseHasEveryLanguageAndLosesNoValueInTranslation() {
        assertThat(phrases()).allSatisfy(phrase -> {
            assertThat(phrase.slots())
                    .allMatch(slot -> SECTIONS.containsKey(slot) || PhraseCatalogue.COPIED.containsKey(slot));
            Set<String> english = arguments(phrase.wordings().get("en"));
            Set<String> verbs = IntStream.range(0, phrase.slots().size())
                    .filter(slot -> phrase.slots().get(slot).equals("be"))
                    .mapToObj(slot -> "{" + slot + "}")
                    .collect(Collectors.toSet());
            english.removeAll(verbs);
            for (Language language : Language.values()) {
                assertThat(phrase.wordings()).containsKey(language.tag());
                String wording = phrase.wordings().get(language.tag());
                assertThat(arguments(wording).stream().filter(argument -> !verbs.contains(argument)))
                        .containsExactlyInAnyOrderElementsOf(english);
                assertThat(wording.replaceAll("「.*?」|\".*?\"", ""))
                        .doesNotContainPattern("(?i)\\bagent|hospital|\\bflag|--[a-z]");
            }
        });
    }

    @Test
    void allThatIsSaidOfTheExamplesAndTheAwkwardTablesIsTranslated() throws IOException {
        List<Translation> said = new ArrayList<>();
        try (Stream<Path> tables = Files.list(Path.of("src/test/resources/tables"));
                Stream<Path> examples = Files.list(Path.of("examples"))) {
            Stream.concat(tables, examples)
                    .filter(input -> !input.toString().matches(".*(jsonl|consumer|season|request.json)"))
                    .forEach(input -> said.addAll(allThatIsSaid(input)));
        }

        assertThat(said).hasSizeGreaterThan(150).allSatisfy(translation -> {
            assertThat(translation.language()).isEqualTo("ja");
            assertThat(translation.text().replaceAll("「.*?」", "")).doesNotContainPattern("[a-z]+ [a-z]+");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            7 applicants from St. Mary.xlsx sheet "agents", with no header, known by column A and "Name, first". | St. Mary.xlsxのシート「agents」（見出しなし）から申込者7人を読み取り、A列と「Name, first」で識別しました。
            At every place, a higher "Points in all" wins: the first is "a" with 9.5.    | すべての施設で、「Points in all」が大きいほど上位です。最上位は「a」（9.5）です。
            At every place, a lower "P" wins in b.csv: the first is "a" with 1.          | すべての施設で、b.csvの「P」が小さいほど上位です。最上位は「a」（1）です。
            "Keep one. $1 {0}" is not a hospital. Did you mean "5" disc"?                | 「Keep one. $1 {0}」という施設はありません。「5" disc」の誤りではありませんか。
            A row is left out. 2 cases: a.csv row 2 (a comment); "x; y" in a.csv.        | 除外した行があります。該当は2件です：a.csvの2行目（注記です）、a.csvの「x; y」。
            """)
    void usersValuesAreCopiedWhateverTheyLookLike(String english, String japanese) {
        assertThat(Translation.ofMessage(english, JAPANESE).text()).isEqualTo(japanese);
    }

    /** Cutting, doubling or replacing any few characters of a valid file gives nearly every error that its reader has. */
    @ParameterizedTest
    @MethodSource
    void allThatIsSaidOfADamagedFileIsTranslated(String name, String valid, @TempDir Path folder) throws IOException {
        if (name.endsWith(".yml")) {
            Files.writeString(folder.resolve("hospitals.yml"), "x: [a, b]\ny: [b, a]\n");
            Files.writeString(folder.resolve("capacities.yml"), "x: 1\ny: 1\n");
        }
        Set<String> messages = new TreeSet<>();
        for (String damaged : damaged(valid)) {
            Path file = Files.writeString(folder.resolve(name), damaged);
            try {
                InstanceFiles.read(name.endsWith(".yml") ? folder : file);
            } catch (InvalidInputException refusal) {
                // The console puts a question with its own buttons, and not as the command line words it.
                List<Question> questions =
                        RefusedTablesException.readingOf(refusal).questions();
                messages.addAll(
                        questions.isEmpty()
                                ? refusal.problems().stream()
                                        .map(Problem::message)
                                        .toList()
                                : questions.stream().map(Question::text).toList());
            }
        }
        assertTranslated(messages);
    }

    static Stream<Arguments> allThatIsSaidOfADamagedFileIsTranslated() {
        return Stream.of(
                Arguments.of("m.json", INSTANCE),
                Arguments.of("residents.yml", "a: &k [x, [y]]\nb: *k\n"),
                Arguments.of("m.txt", "2 2\n1 (1 2)\n2 2\n1 1 1\n2 1 2 1\n"),
                Arguments.of("m.txt", """
                    @PartitionA a (1), b; @End
                    @PartitionB x (0, 1); @End
                    @PreferenceListsA a: x; @End
                    @PreferenceListsB x: (a, b); @End
                    """));
    }

    @Test
    void allThatIsSaidOfADamagedRequestIsTranslated() {
        String request = """
            {"specversion":"1.0","time":"2027-03-01T09:30:00Z","data":{"id":"r","market":"m","publish":"auto",\
            "options":{"seed":"s","rerun":"keep","ties":"lottery","timeLimitSeconds":1,"certificate":true},\
            "amend":{"withdraw":["a"],"pin":[{"agent":"b","hospital":"x","reason":"r"}],\
            "agents":[{"id":"c","size":1,"needs":{"k":1},"preferences":["x"]}],"hospitals":[{"id":"x","capacity":1}]}}}""";
        Set<String> messages = new TreeSet<>();
        for (String damaged : damaged(request)) {
            if (RequestJson.read(damaged.getBytes(UTF_8), true, Limits.DEFAULT)
                    instanceof RequestJson.Refused refused) {
                refused.problems().forEach(problem -> messages.add(problem.message()));
            }
        }
        assertTranslated(messages);
    }

    private static void assertTranslated(Set<String> messages) {
        assertThat(messages).hasSizeGreaterThan(10);
        assertThat(messages)
                .filteredOn(message ->
                        !Translation.ofMessage(message, JAPANESE).language().equals("ja"))
                .isEmpty();
    }

    private static Set<String> damaged(String valid) {
        Set<String> all = new TreeSet<>();
        Pattern.compile("\"[^\"]*\"|\\w+|(?s).").matcher(valid).results().forEach(token -> {
            String before = valid.substring(0, token.start());
            all.add(before);
            for (String other : List.of("", token.group().repeat(2), "7", "-1", "null", "[]", "{}", "\"z z\"", "(")) {
                all.add(before + other + valid.substring(token.end()));
            }
        });
        return all;
    }

    @Test
    void remedyThatNamesAFlagIsGivenInTheConsolesOwnTerms() {
        String message =
                "\"agent 7\" is not a hospital. Add it to the hospitals, or pass over it with --no-choice \"agent 7\".";

        assertThat(Translation.ofMessage(message, ENGLISH).text())
                .isEqualTo("\"agent 7\" is not a place. Add it to the places, or remove it here.");
    }

    private static List<Translation> allThatIsSaid(Path input) {
        List<String> messages = new ArrayList<>();
        List<Translation> said = new ArrayList<>();
        Reading reading;
        try {
            Loaded loaded = InstanceFiles.load(List.of(input), ReadOptions.DEFAULT);
            loaded.instance().warnings().forEach(warning -> messages.add(warning.message()));
            reading = loaded.reading();
        } catch (InvalidInputException refusal) {
            reading = RefusedTablesException.readingOf(refusal);
        }
        messages.addAll(reading.sentences());
        reading.questions().forEach(question -> {
            messages.add(question.text());
            question.answers().forEach(answer -> said.add(Translation.ofAnswer(answer.meaning(), JAPANESE)));
        });
        messages.forEach(message -> said.add(Translation.ofMessage(message, JAPANESE)));
        return said;
    }

    /** The string constants of a source file that read as English, cut where a sentence ends or a value goes in. */
    private static List<String> piecesOfEnglish(String source) {
        return NO_MESSAGE
                .matcher(source)
                .results()
                .filter(found -> found.group(1) != null)
                .map(found -> found.group(1).replaceAll("(?<!\\\\)\"\\s*\\+\\s*\"", ""))
                .map(literal -> literal.substring(1, literal.length() - 1).replace("\\\"", "\""))
                .filter(PROSE.asPredicate())
                .flatMap(text -> Stream.of(text.split("(?<=[.?]) |%s", -1)))
                .map(piece -> piece.replaceAll("^[\\s\")]+|[\\s\"]+$", ""))
                .filter(piece -> piece.matches(".*[A-Za-z]{2}.*") && !UNSAID.contains(piece))
                .toList();
    }

    private static boolean isCovered(String piece, List<String> patterns) {
        return (piece.endsWith(".")
                        && Translation.ofMessage(piece, JAPANESE).language().equals("ja"))
                || patterns.stream().anyMatch(pattern -> pattern.contains(piece) || piece.equals(pattern + "."))
                || SECTIONS.keySet().stream()
                        .filter(section -> !Set.of("file", "table", "where", "example", "examples", "row-numbers")
                                .contains(section))
                        .anyMatch(section -> PhraseCatalogue.READER
                                .translate(section, piece.replaceFirst(",$", ""), Language.JAPANESE)
                                .filter(translated -> !translated.matches(".*[a-z]{2}.*"))
                                .isPresent());
    }

    private static Stream<Phrase> phrases() {
        return SECTIONS.values().stream().flatMap(List::stream);
    }

    private static Set<String> arguments(String wording) {
        return Pattern.compile("\\{\\d}")
                .matcher(wording)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
