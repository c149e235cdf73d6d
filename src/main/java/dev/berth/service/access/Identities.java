package dev.berth.service.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Finds out who is calling, and leaves every answer to the caller. */
@Singleton
public final class Identities {
    private final IdentityProviderManager providers;

    Identities(IdentityProviderManager providers) {
        this.providers = providers;
    }

    /** Calls exactly one of the three, maybe later. An identity without a name counts as none: it cannot be audited. */
    public void identify(
            RoutingContext context, Consumer<SecurityIdentity> known, Runnable unknown, Consumer<Throwable> failed) {
        // Quarkus's own handler would answer a failure first, without a body or with a jump to the provider.
        BiConsumer<RoutingContext, Throwable> silent = (unused, failure) -> {};
        context.put(QuarkusHttpUser.AUTH_FAILURE_HANDLER, silent);
        Consumer<SecurityIdentity> found = identity -> {
            if (identity == null
                    || identity.isAnonymous()
                    || identity.getPrincipal().getName() == null) {
                unknown.run();
            } else {
                known.accept(identity);
            }
        };
        QuarkusHttpUser.getSecurityIdentity(context, providers).subscribe().with(found, failed);
    }
}
