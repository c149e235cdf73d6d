package dev.berth.service.console.start;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.format.InstanceFiles;
import dev.berth.format.ReadOptions;
import dev.berth.format.request.Request;
import dev.berth.market.Instance;
import dev.berth.market.rules.Rules;
import dev.berth.service.console.words.Language;
import dev.berth.service.console.words.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WorkbookTemplatesTest {
    @ParameterizedTest
    @EnumSource(Language.class)
    void everyTemplateIsReadWithoutAQuestionOrAWarningAndHasItsRules(Language language) throws IOException {
        List<String> read = new ArrayList<>();
        for (String kind : WorkbookTemplates.KINDS) {
            Instance instance = InstanceFiles.read(
                    new ByteArrayInputStream(WorkbookTemplates.workbook(kind, language)), kind, ReadOptions.DEFAULT);
            Rules rules = instance.rules();

            assertThat(instance.warnings()).as(kind).isEmpty();
            assertThat(new Words(language).has("template-" + kind)).isTrue();
            read.add("%s: %d agents, %d kinds, %d families, %d quotas"
                    .formatted(
                            kind,
                            instance.agents().count(),
                            rules.kinds().count(),
                            rules.families().count(),
                            rules.quotas().count()));
        }
        assertThat(read)
                .containsExactly(
                        "day-care: 24 agents, 3 kinds, 2 families, 0 quotas",
                        "chilmai: 5 agents, 6 kinds, 1 families, 0 quotas",
                        "schools: 5 agents, 0 kinds, 0 families, 0 quotas",
                        "households: 4 agents, 0 kinds, 0 families, 0 quotas",
                        "projects: 4 agents, 0 kinds, 0 families, 2 quotas");
    }

    @Test
    void japaneseTemplatesAreReadWithTheSameRolesAsTheEnglishOnes() throws IOException {
        for (String kind : WorkbookTemplates.KINDS) {
            assertThat(roles(kind, Language.JAPANESE)).as(kind).isEqualTo(roles(kind, Language.ENGLISH));
        }
    }

    private static List<String> roles(String kind, Language language) throws IOException {
        return InstanceFiles.load(
                        new ByteArrayInputStream(WorkbookTemplates.workbook(kind, language)),
                        kind,
                        ReadOptions.DEFAULT,
                        bytes -> {})
                .reading()
                .tables()
                .stream()
                .flatMap(table -> table.columns().stream())
                .map(column -> RoleNames.value(column) + " " + column.better())
                .toList();
    }

    @Test
    void titlesThatDifferOnlyInJapaneseGetDifferentIds() {
        assertThat(MarketIds.stem("Crèches, April 2027")).isEqualTo("creches-april-2027");
        assertThat(List.of(MarketIds.stem("4月一次"), MarketIds.stem("4月二次"), MarketIds.stem("春"), MarketIds.stem("..")))
                .doesNotHaveDuplicates()
                .allMatch(Request::isName);
    }
}
