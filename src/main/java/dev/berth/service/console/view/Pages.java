package dev.berth.service.console.view;

import dev.berth.market.Problem;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The templates and what each takes. The build checks their expressions, and every value is escaped. */
@CheckedTemplate(basePath = "console")
public final class Pages {
    public static final String HTML = "text/html;charset=UTF-8";

    private Pages() {}

    public static native TemplateInstance signIn(boolean takesToken, String providerHref, String next, String refusal);

    public static native TemplateInstance list(AllocationList list);

    public static native TemplateInstance create(
            NewForm form, List<String> markets, boolean approvalForced, List<Problem> problems);

    public static native TemplateInstance overview(Heading heading, Overview overview, String progress);

    public static native TemplateInstance review(Heading heading, Review review, String reason, String refusal);

    public static native TemplateInstance places(Heading heading, PlaceList places);

    public static native TemplateInstance applicants(Heading heading, ApplicantList applicants);

    public static native TemplateInstance lookUp(@Nullable Heading heading, Search search);

    public static native TemplateInstance applicant(Heading heading, Letter letter);

    public static native TemplateInstance audit(Heading heading, Trail trail);

    public static native TemplateInstance trouble(String headline, String detail);

    public static Response answer(TemplateInstance page) {
        return answer(200, page);
    }

    public static Response answer(int status, TemplateInstance page) {
        return Response.status(status).type(HTML).entity(page.render()).build();
    }

    /** The address stays relative, so it is right behind any proxy. */
    public static Response seeOther(String address) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", address)
                .build();
    }
}
