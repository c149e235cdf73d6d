package dev.berth.market;

import static dev.berth.market.Markets.instance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
    private static List<Problem> problems(String market, Limits limits) {
        return assertThrows(InvalidInputException.class, () -> instance(market, limits))
                .problems();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            a: yrok | york*1               > unknown-id       > "yrok" is not a hospital. Did you mean "york"?
            a: york | york*1: zebra        > unknown-id       > "zebra" is not an agent. Add it
            a | h*1 | b                    > unknown-id       > "b" is not an agent
            a; a | h*1                     > duplicate-id     > already an agent "a"
            caf\u00e9; cafe\u0301 | h*1    > duplicate-id     > already an agent
            a*0 | h*1                      > invalid-size     > of "a" is 0. Give a whole number of at least 1
            a*1.5 | h*1                    > invalid-size     > is 1.5
            a*two | h*1                    > invalid-size     > is "two"
            a*1e-999999999 | h*1           > invalid-size     > at least 1
            a | h*-1                       > invalid-capacity > is -1
            a | h*1e-999999999             > invalid-capacity > whole number
            a | h*1000000001               > limit-exceeded   > 1,000,000,000
            a | h*1e999999999              > limit-exceeded   > 1,000,000,000
            a*1; b*10001 | h*1             > limit-exceeded   > "b" is 10001
            a\u0007b | h*1                 > invalid-id       > without control characters
            a\ud800 | h*1                  > invalid-id       > valid Unicode
            """)
    void refusalNamesTheValueAndARemedy(String market, String code, String message) {
        assertThat(problems(market, Limits.DEFAULT)).singleElement().satisfies(problem -> {
            assertThat(problem.code()).isEqualTo(code);
            assertThat(problem.message()).contains(message);
        });
    }

    @Test
    void problemsAreReportedTogetherUpToAHundred() {
        assertThat(problems("a*0: x; a | h*-1: y", Limits.DEFAULT))
                .extracting(Problem::code)
                .containsExactly("invalid-size", "duplicate-id", "invalid-capacity", "unknown-id", "unknown-id");
        String many = IntStream.range(0, 500).mapToObj(i -> "a" + i + "*0").collect(Collectors.joining(";"));
        assertThat(problems(many + "|", Limits.DEFAULT)).hasSize(100);
    }

    @Test
    void idMayHaveTwoHundredCharactersOfAnyWidth() {
        String longest = "😀".repeat(200);
        assertThat(instance(longest + "|").agents().id(0)).isEqualTo(longest);
        assertThat(problems("x".repeat(201) + "|", Limits.DEFAULT))
                .extracting(Problem::code)
                .containsExactly("invalid-id");
    }

    @Test
    void limitsAdmitTheirOwnValueAndNoMore() {
        Limits limits = new Limits(2, 3, 1, 5, 2);
        assertThat(instance("a*2: h; b*4: h | h*5: a", limits).market().unit()).isEqualTo(2);
        for (String market : List.of("a; b; c |", "a: h; b: h | h*1: a b", "a | h*6", "a*1; b*3 |")) {
            assertThat(problems(market, limits)).extracting(Problem::code).containsExactly(Limits.EXCEEDED);
        }
    }

    @Test
    void mistypedIdInAMarketAtTheLimitIsStillCalledUnknown() {
        assertThat(problems("a; b | h*1: c", new Limits(2, 9, 1, 9, 9)))
                .extracting(Problem::code)
                .containsExactly("unknown-id");
    }

    @Test
    void largeSizesWithACommonDivisorAreAccepted() {
        assertThat(instance("a*30000; b*70000 | h*100000").market().unit()).isEqualTo(10_000);
    }

    @Test
    void eachKindOfWarningComesOnceWithItsCountAndExamples() {
        Instance instance = instance("a: h h g; b: g; big*9: h | h*2: a a b big; g*1:");
        assertThat(instance.warnings())
                .containsExactly(
                        new Warning(
                                "one-sided-pair",
                                "A pair that only one side lists is dropped. 3 cases: agent \"a\" lists \"g\"; agent \"b\" lists \"g\"; hospital \"h\" lists \"b\"."),
                        new Warning(
                                "repeated-entry",
                                "Where a list names someone twice, the first entry counts. 2 cases: \"a\" repeats \"h\"; \"h\" repeats \"a\"."),
                        new Warning(
                                "too-large",
                                "An agent that is larger than the capacity of each of its choices cannot be placed. 1 case: \"big\" of size 9."));
    }
}
