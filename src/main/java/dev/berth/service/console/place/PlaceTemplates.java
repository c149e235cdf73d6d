package dev.berth.service.console.place;

import dev.berth.service.console.version.PlaceRow;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pager;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The templates of this package, and what each takes. */
@CheckedTemplate(basePath = "console")
final class PlaceTemplates {
    private PlaceTemplates() {}

    static native TemplateInstance places(
            Heading heading,
            String search,
            boolean freestFirst,
            List<PlaceRow> rows,
            Pager pager,
            boolean sharedLimits);

    static native TemplateInstance place(
            Heading heading, Place place, List<Link> filters, Place.Roll admitted, Place.Roll waiting);
}
