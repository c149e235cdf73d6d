package dev.berth.service.api;

import dev.berth.service.access.Identities;
import dev.berth.service.round.Refusal;
import dev.berth.service.runtime.Role;
import dev.berth.service.runtime.Settings;
import dev.berth.service.upload.Uploads;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Stands before every path under {@code /api}, known or not, and lets only callers with a valid token pass. Each route
 * then asks for its role.
 */
@Singleton
final class Gate {
    /** After Quarkus has prepared authentication, and before any route. */
    private static final int PRIORITY = 50;

    private static final String REROUTED = Gate.class.getName();

    private final boolean open;
    private final Identities identities;
    private final Uploads uploads;

    Gate(Settings settings, Identities identities, Uploads uploads) {
        this.uploads = uploads;
        this.open = settings.roles().contains(Role.API);
        this.identities = identities;
    }

    void install(@Observes Filters filters) {
        filters.register(this::guard, PRIORITY);
    }

    private void guard(RoutingContext context) {
        if (!ApiPaths.isApi(context)) {
            context.next();
            return;
        }
        HttpServerRequest request = context.request();
        if (context.get(REROUTED) == null) {
            Body.discardWhatIsLeftUnread(context);
            String shielded = ApiPaths.shielded(request.path());
            if (!shielded.equals(request.path()) && ApiPaths.isWellFormed(request.uri())) {
                context.put(REROUTED, true)
                        .reroute(request.query() == null ? shielded : shielded + "?" + request.query());
                return;
            }
        }
        context.response().putHeader("Cache-Control", "no-store").putHeader("X-Content-Type-Options", "nosniff");
        if (!open) {
            new ApiProblem(
                            404,
                            Refusal.Kind.NOT_FOUND.code(),
                            "This replica does not have the role \"api\". Ask one that has.")
                    .send(context.response());
        } else if (!ApiPaths.isWellFormed(request.uri())) {
            new ApiProblem(400, "invalid-request", "The address has a stray percent sign. Write it as %25.")
                    .send(context.response());
        } else {
            identities.identify(
                    context, identity -> admit(context), () -> challenge(context), failure -> refuse(failure, context));
        }
    }

    private void admit(RoutingContext context) {
        if (!uploads.takes(Body.announcedLength(context))) {
            // Quarkus would refuse it next, without saying why.
            ApiProblem.of(uploads.tooLarge()).send(context.response());
        } else {
            context.next();
        }
    }

    private static void refuse(Throwable failure, RoutingContext context) {
        if (failure instanceof AuthenticationFailedException) {
            challenge(context);
        } else {
            new ApiProblem(503, "provider-unavailable", "The identity provider does not answer. Try again later.")
                    .send(context.response());
        }
    }

    private static void challenge(RoutingContext context) {
        boolean tried = context.request().headers().contains("Authorization");
        String message = tried
                ? "The token is not valid here. It may have expired, or be meant for another service."
                : "This needs a token. Send it in the header \"Authorization: Bearer TOKEN\".";
        context.response()
                .putHeader("WWW-Authenticate", "Bearer realm=\"berth\"" + (tried ? ", error=\"invalid_token\"" : ""));
        new ApiProblem(401, "unauthenticated", message).send(context.response());
    }
}
