package dev.berth.service.console.letters;

import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.words.Remark;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The templates of this package, and what each takes. */
@CheckedTemplate(basePath = "console")
final class LetterTemplates {
    private LetterTemplates() {}

    static native TemplateInstance letters(
            Heading heading,
            LetterSettings settings,
            boolean printable,
            String today,
            List<Option> earlier,
            List<Fact> placeholders,
            List<String> sample,
            List<Remark> problems);

    static native TemplateInstance letterDocument(Heading heading, String language, int count);

    static native TemplateInstance letter(Heading heading, List<String> paragraphs);
}
