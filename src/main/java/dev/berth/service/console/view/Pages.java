package dev.berth.service.console.view;

import dev.berth.service.console.words.Remark;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** The templates that need no more than this package. The build checks their expressions, and every value is escaped. */
@CheckedTemplate(basePath = "console")
public final class Pages {
    public static final String HTML = "text/html;charset=UTF-8";

    private Pages() {}

    public static native TemplateInstance signIn(boolean takesToken, String providerHref, String next, String refusal);

    public static native TemplateInstance list(AllocationList list);

    public static native TemplateInstance audit(Heading heading, Trail trail);

    public static native TemplateInstance opening(Heading heading, String method, String address, List<Fact> fields);

    public static native TemplateInstance trouble(String headline, Remark detail);

    /** The address stays relative, so it is right behind any proxy. */
    public static Response seeOther(String address) {
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", address)
                .build();
    }
}
