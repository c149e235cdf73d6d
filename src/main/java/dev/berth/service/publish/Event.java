package dev.berth.service.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record on its way to Kafka. The relay adds the CloudEvents headers.
 *
 * @param value null for a tombstone
 */
public record Event(Topic topic, byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {
    /** The most bytes of key, value and headers: Kafka's default record size, less its framing and the relay's headers. */
    public static final int MOST_BYTES = (1 << 20) - 1024;

    /** A Kafka header. */
    public record Header(String name, byte @Nullable [] value) {
        public static Header of(String name, String value) {
            return new Header(name, value.getBytes(UTF_8));
        }
    }

    public static Event of(Topic topic, String key, byte @Nullable [] value, @Nullable String traceparent) {
        List<Header> headers = traceparent == null ? List.of() : List.of(Header.of("traceparent", traceparent));
        return new Event(topic, key.getBytes(UTF_8), value, headers);
    }
}
