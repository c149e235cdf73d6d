package dev.berth.service.console.view;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A time, written in UTC. The browser's script rewrites it in the reader's own zone. */
public record Moment(Instant instant) {
    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    public String iso() {
        return Instant.ofEpochMilli(instant.toEpochMilli()).toString();
    }

    public String text() {
        return FORMAT.format(instant);
    }
}
