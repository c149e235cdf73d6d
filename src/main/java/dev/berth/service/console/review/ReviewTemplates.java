package dev.berth.service.console.review;

import dev.berth.service.console.proof.WhyNot;
import dev.berth.service.console.view.Chart;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Overview;
import dev.berth.service.console.view.Statement;
import dev.berth.service.console.view.Total;
import dev.berth.service.console.words.Remark;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The templates of this package, and what each takes. */
@CheckedTemplate(basePath = "console")
final class ReviewTemplates {
    private ReviewTemplates() {}

    static native TemplateInstance overview(
            Heading heading,
            Statement verdict,
            Overview overview,
            List<Total> totals,
            List<Chart> charts,
            List<AllocationPages.PassedOver> passedOver,
            @Nullable WhyNot whyNot);

    static native TemplateInstance review(Heading heading, Review review, String reason, List<Remark> refusal);
}
