package dev.berth.service.console.entry;

import io.vertx.core.MultiMap;

/**
 * Tells Berth's own forms from those of other sites, by two headers that a browser sets and no page can. Unlike a
 * cookie's {@code SameSite}, this also keeps out another port or subdomain.
 */
final class SameOrigin {
    private SameOrigin() {}

    /** Browsers send {@code Sec-Fetch-Site} only over HTTPS and to the loopback address. With neither header, no. */
    static boolean sent(MultiMap headers) {
        String site = headers.get("Sec-Fetch-Site");
        if (site != null) {
            return site.equals("same-origin");
        }
        String origin = headers.get("Origin");
        String host = headers.get("Host");
        return origin != null
                && host != null
                && origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
    }
}
