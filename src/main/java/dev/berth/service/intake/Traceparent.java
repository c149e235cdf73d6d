package dev.berth.service.intake;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The W3C trace context header, which a request passes on to its events. */
final class Traceparent {
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{2}-[0-9a-f]{32}-[0-9a-f]{16}-[0-9a-f]{2}");

    private Traceparent() {}

    /** The standard says to ignore a malformed one. */
    static @Nullable String ifValid(@Nullable String header) {
        return header != null && FORM.matcher(header).matches() ? header : null;
    }
}
