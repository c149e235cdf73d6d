package dev.berth.service.console.amend;

import dev.berth.service.console.view.Heading;
import dev.berth.service.console.words.Remark;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The templates of this package, and what each takes. */
@CheckedTemplate(basePath = "console")
final class AmendTemplates {
    private AmendTemplates() {}

    static native TemplateInstance late(Heading heading, LateForm form, List<Remark> problems);

    static native TemplateInstance preview(Heading heading, AmendPreview preview);

    static native TemplateInstance previewPending(Heading heading, AmendForm form, String headline, List<String> notes);
}
