package dev.berth.service.console.entry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.service.access.StaticToken;
import dev.berth.service.api.ApiPaths;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;

/**
 * The session of someone who showed the static token. Its cookie holds the time at which it ends and a signature of
 * that, never the token. So any replica can check it, and changing the token ends every session.
 */
@Singleton
final class TokenSession implements HttpAuthenticationMechanism {
    private static final String COOKIE = "berth-session";
    private static final Duration LIFETIME = Duration.ofHours(12);

    private final StaticToken token;

    TokenSession(StaticToken token) {
        this.token = token;
    }

    void begin(RoutingContext context) {
        // Behind a proxy that ends TLS, only the form's origin tells that the browser uses HTTPS.
        boolean secure = String.valueOf(context.request().getHeader("Origin")).startsWith("https:");
        context.response().addCookie(cookie(issue(Instant.now())).setSecure(secure));
    }

    void end(RoutingContext context) {
        context.response().addCookie(cookie("").setMaxAge(0));
    }

    String issue(Instant now) {
        return signed(now.plus(LIFETIME).getEpochSecond());
    }

    boolean isValid(String value, Instant now) {
        if (!token.isSet() || !value.matches("[0-9]{1,18}\\..*")) {
            return false;
        }
        long end = Long.parseLong(value.substring(0, value.indexOf('.')));
        return now.getEpochSecond() < end && MessageDigest.isEqual(signed(end).getBytes(UTF_8), value.getBytes(UTF_8));
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager identities) {
        Cookie cookie = context.request().getCookie(COOKIE);
        boolean valid = cookie != null && !ApiPaths.isApi(context) && isValid(cookie.getValue(), Instant.now());
        return Uni.createFrom().item(valid ? token.identity() : null);
    }

    /** The {@link ConsoleGate} leads to the page for signing in. */
    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().nullItem();
    }

    /** Before OIDC, so that the token works while the provider is down. */
    @Override
    public int getPriority() {
        return 3 * DEFAULT_PRIORITY;
    }

    private String signed(long end) {
        return end + "." + token.sign("console session until " + end);
    }

    private static Cookie cookie(String value) {
        return Cookie.cookie(COOKIE, value).setPath("/").setHttpOnly(true).setSameSite(CookieSameSite.LAX);
    }
}
