package dev.berth.service.console.version;

import dev.berth.service.console.entry.Visit;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Pages;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Shows a page that needs its version in memory. A large one that is not there takes a second or more to unpack. The
 * visitor then gets a page that says so, and that asks for the same address again with {@code wait}.
 */
@RequestScoped
public class Opening {
    private static final String WAIT = "wait";
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final Versions versions;
    private final Visit visit;
    private final RoutingContext context;

    Opening(Versions versions, Visit visit, RoutingContext context) {
        this.versions = versions;
        this.visit = visit;
        this.context = context;
    }

    public Response show(Heading heading, Supplier<Response> page) {
        if (isAtHand(heading)) {
            return page.get();
        }
        List<Fact> fields = new ArrayList<>();
        context.queryParams().forEach(field -> fields.add(new Fact(field.getKey(), field.getValue())));
        fields.add(new Fact(WAIT, "yes"));
        return visit.show(Pages.opening(heading, "get", context.normalizedPath(), fields));
    }

    /** The same in answer to a form, which is sent again. */
    public Response answer(Heading heading, List<Fact> form, Supplier<Response> page) {
        return isAtHand(heading)
                ? page.get()
                : visit.show(Pages.opening(heading, "post", context.normalizedPath() + "?" + WAIT + "=yes", form));
    }

    private boolean isAtHand(Heading heading) {
        return context.queryParams().contains(WAIT) || versions.opensWithin(heading.allocation(), PATIENCE);
    }
}
