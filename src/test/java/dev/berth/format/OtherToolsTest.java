package dev.berth.format;

import static dev.berth.format.Samples.assertMarket;
import static dev.berth.format.Samples.assertRefused;
import static dev.berth.format.Samples.file;
import static dev.berth.format.Samples.folder;
import static dev.berth.format.Samples.read;

import dev.berth.market.Limits;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these files a slash ends a line. */
class OtherToolsTest {
    private static final String GRAPH =
            "# Two agents/@PartitionA a, b (0, 1); @End/@PartitionB g, h(0,2), k (3) ; @End/"
                    + "@PreferenceListsA/a : (g, h), k; # a tie/b: h;/@End/@PreferenceListsB/g: a; h:b,a; @End";

    @TempDir
    Path temp;

    private Path text(String lines) {
        return file(temp, "market", lines.replace('/', '\n'));
    }

    private Path dictionaries(String residents, String hospitals, String capacities) {
        return folder(temp, "residents.yml", residents, "hospitals.yml", hospitals, "capacities.yml", capacities);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 2/1 (1 2)/2/3 2 1/1 1 3 1/2 0 (1 3)",
                "3 2\r1: ( 1 2 )\r2:\r3: 2 1\r\r1: 1: 3 1\r2: 0: (1 3) \r",
                "0/3/2/1 (1 2)/2/3 2 1/1 1 3 1/2 0 (1 3)",
                "3/0/2/1 (1 2)/2/3 2 1/1 1 3 1/2 0 (1 3)"
            })
    void glasgowIsReadInEachOfItsVariants(String lines) {
        assertMarket(read(text(lines)), "1: (1 2); 2; 3: 2 1 | 1*1: 3 1; 2*0: (1 3)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            1/1/1/1 1/2 3 1,1/1 3 1 2 3  > unsupported-feature > 1 couple
            2 1/1 1/2 1                  > invalid-syntax      > ends after 2 lines
            1 1/1 1/1 1 1/2 1            > invalid-syntax      > line 4
            1 1/1 (1/1 1 1)              > invalid-syntax      > line 2
            1 1/1 1 9/1 1 1              > unknown-id          > line 2, entry 2
            1 1/1 1/1                    > missing-capacity    > line 3
            99999999999 1                > limit-exceeded      > 2,000,000
            """)
    void brokenGlasgowIsRefusedAtItsLine(String lines, String code, String words) {
        assertRefused(() -> read(text(lines)), code, words);
    }

    @Test
    void graphMatchingHasQuotasTiesCommentsAndFreeWhiteSpace() {
        assertMarket(read(text(GRAPH)), "a: (g h) k; b: h | g*1: a; h*2: b a; k*3:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            h(0,2)    > h(1,2)     > unsupported-feature > lower quota
            b (0, 1)  > b (2)      > unsupported-feature > not a size
            b: h;     > b: h; b:;  > duplicate-id        > line 6
            b: h;     > c: h;      > unknown-id          > line 6
            b: h;     > b: h       > invalid-syntax      > line 7
            'a; @End' > a;         > invalid-syntax      > end of the file
            """)
    void graphMatchingThatBerthCannotModelOrParseIsRefused(String good, String bad, String code, String words) {
        assertRefused(() -> read(text(GRAPH.replace(good, bad))), code, words);
    }

    @Test
    void wordsAreNotSplitWhereTheBufferEnds() {
        for (int padding = 65_530; padding < 65_540; padding++) {
            assertMarket(read(text("1 1/" + " ".repeat(padding - 4) + "abcdé h/h 1 abcdé")), "abcdé: h | h*1: abcdé");
        }
    }

    @Test
    void yamlIdsAreTextAndAliasesShareAList() {
        assertMarket(
                read(dictionaries(
                        "---\n067: &same [no, 1e3]\n1.10: *same\n55:\n", "no:\n- [067, 1.10]\n", "{no: 2, 1e3: 1}")),
                "067: no 1e3; 1.10: no 1e3; 55 | no*2: (067 1.10); 1e3*1:");
    }

    @Test
    void jsonDictionariesWithOtherNamesAreToldApartByTheirKeys() {
        assertMarket(
                read(folder(temp, "x.json", "{\"h\": [1]}", "y.json", "{\"1\": [\"h\"]}", "z.json", "{\"h\": 3}")),
                "1: h | h*3: 1");
    }

    @Test
    void dictionariesThatCouldBeEitherSideMustBeNamed() {
        Path input = folder(temp, "x.yml", "{1: [1], 2: []}", "y.yml", "{1: [2, 1], 2: []}", "z.yml", "{1: 1, 2: 1}");
        assertRefused(() -> read(input), "ambiguous-table", "--table");
        assertMarket(read(input, "table y=hospitals"), "1: 1; 2 | 1*1: 2 1; 2*1:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            a: [h]/a: [h]      > duplicate-id   > residents.yml line 2
            a: [h, x]          > unknown-id     > residents.yml line 1, entry 2
            a: [h/b: [h]       > invalid-syntax > residents.yml line 2
            a: {h: 1}          > invalid-syntax > not a dictionary
            a: [[[h]]]         > wrong-type     > not a list of ids
            a: &x [*x]         > invalid-syntax > no anchor
            """)
    void brokenDictionaryIsRefusedAtItsLine(String residents, String code, String words) {
        assertRefused(() -> read(dictionaries(residents.replace('/', '\n'), "h: [a]", "h: 1")), code, words);
    }

    @Test
    void yamlThatMultipliesNestsOrNeverEndsIsRefused() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [h]\n");
        for (int level = 1; level < 30; level++) {
            laughs.append("a" + level + ": &a" + level + " [" + ("*a" + (level - 1) + ",").repeat(9) + "]\n");
        }
        assertRefused(() -> read(dictionaries(laughs.toString(), "h: []", "h: 1")), Limits.EXCEEDED, "aliases");
        assertRefused(() -> read(dictionaries("a: " + "[".repeat(10_000), "h: []", "h: 1")), Limits.EXCEEDED, "nest");
        assertRefused(
                () -> read(dictionaries("a: " + "x".repeat(1_100_000), "h: []", "h: 1")), Limits.EXCEEDED, "longer");
    }
}
