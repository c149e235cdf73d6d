package dev.berth.service.api;

import dev.berth.service.access.StaticToken;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Accepts the static token as a bearer token. Any other is left to OIDC. */
@Singleton
final class StaticBearer implements HttpAuthenticationMechanism {
    private static final String SCHEME = "Bearer ";

    private final StaticToken token;

    StaticBearer(StaticToken token) {
        this.token = token;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager identities) {
        String header = context.request().getHeader("Authorization");
        boolean valid = header != null
                && ApiPaths.isApi(context)
                && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && token.matches(header.substring(SCHEME.length()).strip());
        return valid
                ? Uni.createFrom().item(token.identity())
                : Uni.createFrom().nullItem();
    }

    /** The {@link Gate} sends the challenge. */
    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().nullItem();
    }

    /** Before OIDC, which would send an opaque token to the provider to have it looked up. */
    @Override
    public int getPriority() {
        return 2 * DEFAULT_PRIORITY;
    }
}
