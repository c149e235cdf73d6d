package dev.berth.service.console.entry;

import dev.berth.service.api.ApiPaths;
import io.quarkus.oidc.TenantResolver;
import io.quarkus.oidc.runtime.OidcUtils;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * The console's side of OpenID Connect. It is a tenant of its own, chosen by the path alone, so that a browser's
 * cookie never opens the API and a bearer token never opens a page.
 */
@Singleton
final class Provider implements TenantResolver {
    private static final String TENANT = "console";

    private final boolean set;

    Provider(@ConfigProperty(name = "quarkus.oidc.console.tenant-enabled") boolean set) {
        this.set = set;
    }

    boolean isSet() {
        return set;
    }

    @Override
    public String resolve(RoutingContext context) {
        return ApiPaths.isApi(context) ? OidcUtils.DEFAULT_TENANT_ID : TENANT;
    }

    /** Long tokens are spread over several cookies. */
    void endSession(RoutingContext context) {
        for (Cookie cookie : List.copyOf(context.request().cookies())) {
            if (cookie.getName().startsWith(OidcUtils.SESSION_COOKIE_NAME)) {
                context.response()
                        .addCookie(
                                Cookie.cookie(cookie.getName(), "").setPath("/").setMaxAge(0));
            }
        }
    }
}
