package dev.berth.format;

import static dev.berth.format.Samples.assertMarket;
import static dev.berth.format.Samples.assertRefused;
import static dev.berth.format.Samples.canonical;
import static dev.berth.format.Samples.folder;
import static dev.berth.format.Samples.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.market.Instance;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AsPeopleSaveThemTest {
    @TempDir
    Path temp;

    record Way(String name, String encoding, UnaryOperator<String> change) {
        Way(String name, UnaryOperator<String> change) {
            this(name, "UTF-8", change);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Way> ways() {
        UnaryOperator<String> semicolons =
                text -> text.replaceAll("([^,\n]*;[^,\n]*)", "\"$1\"").replace(',', ';');
        return List.of(
                new Way("byte-order mark", text -> "\uFEFF" + text),
                new Way("UTF-16 with tabs", "x-UTF-16LE-BOM", text -> text.replace(',', '\t')),
                new Way("UTF-16 without a mark", "UTF-16BE", text -> text),
                new Way("Windows-1252", "windows-1252", text -> text),
                new Way("decimal commas", text -> semicolons.apply(text).replace('.', ',')),
                new Way("quoted decimal commas", text -> text.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\"")),
                new Way("separator line", text -> "sep=;\n" + semicolons.apply(text)),
                new Way("Windows line ends", text -> text.replace("\n", "\r\n")),
                new Way("old Mac line ends", text -> text.replace('\n', '\r').strip()),
                new Way("title", text -> "Families, places; round 1\n\n" + text),
                new Way("empty rows and columns", text -> text.replaceAll("(?m)^(.*)\n", ",$1,,\n,,,\n \n")),
                new Way("spaces and quotes", text -> text.replaceAll("[^,\n]+", " \"$0\" ")),
                new Way("whole numbers as decimals", text -> text.replaceAll("(?<=,)(\\d+)(?=[,\n])", "$1.0")),
                new Way("exponents", text -> text.replaceAll("(?<=,)([\\d.]+)(?=[,\n])", "$1E+00")),
                new Way(
                        "shouted headers",
                        text -> Pattern.compile("id|size|choice|capacity|family|rank|points|agent")
                                .matcher(text)
                                .replaceAll(word -> " " + word.group().toUpperCase(Locale.ROOT) + "_")));
    }

    @ParameterizedTest
    @MethodSource("ways")
    void everyLayoutGivesTheCleanResult(Way way) throws IOException {
        for (String layout : List.of("wide", "long", "matrix")) {
            Path saved = folder(temp);
            try (Stream<Path> files = Files.list(Path.of("examples", layout))) {
                for (Path file : files.toList()) {
                    String text = way.change().apply(Files.readString(file));
                    Files.writeString(saved.resolve(file.getFileName()), text, Charset.forName(way.encoding()));
                }
            }
            assertThat(canonical(read(saved))).as(layout).isEqualTo(canonical(read(Path.of("examples/families.json"))));
        }
    }

    private Path named(String name, String encoding) {
        return folder(
                temp,
                Charset.forName(encoding),
                "agents.csv",
                "id,choice 1\n" + name + ",h\n",
                "hospitals.csv",
                "id,capacity,choice 1\nh,1," + name + "\n");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Müller, windows-1252
            Renée, windows-1252
            O’Brien, windows-1252
            Šimon, windows-1252
            Conceição, windows-1252
            Þórður, windows-1252
            ÉMILE, windows-1252
            山田, windows-31j
            鈴木, windows-31j
            田中, windows-31j
            髙橋, windows-31j
            さくら保育園, windows-31j
            ソ連表, windows-31j
            A園, windows-31j
            """)
    void codePageIsToldByItsNamesAndWarnedOf(String name, String encoding) {
        Instance instance = read(named(name, encoding));
        assertMarket(instance, name + ": h | h*1: " + name);
        assertThat(Samples.warningCodes(instance)).containsExactly("guessed-encoding");
    }

    @ParameterizedTest
    @CsvSource({"Иванов, windows-1251", "Wałęsa, windows-1250", "王小明, GBK", "김민준, x-windows-949", "ﾔﾏﾀﾞ, Shift_JIS"})
    void anyOtherCodePageMustBeNamed(String name, String encoding) {
        Path input = named(name, encoding);
        assertThat(Samples.problems(() -> read(input)).get(0).toString()).contains("agents.csv line 2", "--encoding");
        assertMarket(read(input, "encoding " + encoding), name + ": h | h*1: " + name);
    }

    @Test
    void strayByteInUtf8IsNotTakenForACodePage() throws IOException {
        Path input = named("García", "UTF-8");
        Files.write(input.resolve("agents.csv"), new byte[] {'Z', 'o', (byte) 0xEB}, StandardOpenOption.APPEND);
        assertRefused(() -> read(input), "ambiguous-encoding", "agents.csv line 3");
    }

    @Test
    void composedAndDecomposedNamesAreOne() throws IOException {
        Path input = named("José", "UTF-8");
        Path hospitals = input.resolve("hospitals.csv");
        Files.writeString(hospitals, Normalizer.normalize(Files.readString(hospitals), Normalizer.Form.NFD), UTF_8);
        assertMarket(read(input), "José: h | h*1: José");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            1.234,5 > 1.200
            1,234.5 > 1,200
            1 234,5 > 1 200
            １２３４ > 1200,5
            1.5     > 1.234
            1,5     > 1,234
            """)
    void otherNumbersOfTheTableShowItsDecimalMark(String higher, String lower) {
        Path input = folder(
                temp,
                "agents.csv",
                "id;score;choice 1\nb;" + lower + ";h\na;" + higher + ";h\nc;" + (higher.length() > 3 ? 900 : 1) + ";h",
                "hospitals.csv",
                "id;capacity\nh;1");
        assertMarket(read(input), "a: h; b: h; c: h | h*1 | a b c");
    }
}
