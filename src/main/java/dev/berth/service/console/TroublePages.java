package dev.berth.service.console;

import dev.berth.service.api.ApiPaths;
import dev.berth.service.api.ApiProblem;
import dev.berth.service.console.view.Pages;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Gives every failure outside the API a page, with the message that the API would give. */
final class TroublePages {
    @ServerResponseFilter
    void explain(ContainerResponseContext response, RoutingContext context) {
        int status = response.getStatus();
        if (status < 400 || response.getEntity() instanceof String || ApiPaths.isApi(context)) {
            return;
        }
        String detail = response.getEntity() instanceof ApiProblem problem
                ? problem.errors().get(0).message()
                : detail(status);
        response.getHeaders().putSingle("Content-Type", Pages.HTML);
        response.setEntity(Pages.trouble(headline(status), detail).render());
    }

    private static String headline(int status) {
        return switch (status) {
            case 401, 403 -> "You may not do this";
            case 404, 405 -> "Not found";
            case 409 -> "Not possible now";
            case 410 -> "Erased";
            case 429, 503 -> "Please try again shortly";
            default -> status < 500 ? "Nothing was done" : "Something went wrong";
        };
    }

    private static String detail(int status) {
        return switch (status) {
            case 401, 403 -> "Your account does not have the role that this needs. Ask whoever runs Berth for it.";
            case 404, 405 -> "There is no page at this address. Check the link.";
            case 413 -> "What you sent is larger than this service accepts.";
            default -> "Berth could not read what the browser sent. Go back, and try again.";
        };
    }
}
