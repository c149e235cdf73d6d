package dev.berth.service.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The events of one outbox row. A million placements then cost the database a few hundred rows.
 *
 * <p>Packed, it is a format number, a random UUID, the time in milliseconds, and the events. An event's id is that UUID
 * plus its index, so it is the same however often the row is sent.
 */
record Parcel(UUID firstId, Instant time, List<Event> events) {
    private static final byte FORMAT = 1;
    private static final int NULL = -1;

    UUID idOf(int index) {
        return new UUID(firstId.getMostSignificantBits(), firstId.getLeastSignificantBits() + index);
    }

    /** An upper bound on the packed length of an event. */
    static int length(Event event) {
        int length = 1 + length(event.key()) + length(event.value()) + Integer.BYTES;
        for (Event.Header header : event.headers()) {
            length += Integer.BYTES + 3 * header.name().length() + length(header.value());
        }
        return length;
    }

    byte[] pack() {
        ByteBuffer out = ByteBuffer.allocate(
                1 + 3 * Long.BYTES + events.stream().mapToInt(Parcel::length).sum());
        out.put(FORMAT).putLong(firstId.getMostSignificantBits()).putLong(firstId.getLeastSignificantBits());
        out.putLong(time.toEpochMilli());
        for (Event event : events) {
            out.put(event.topic().letter);
            write(out, event.key());
            write(out, event.value());
            out.putInt(event.headers().size());
            for (Event.Header header : event.headers()) {
                write(out, header.name().getBytes(UTF_8));
                write(out, header.value());
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static Parcel unpack(byte[] packed) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (in.get() != FORMAT) {
            throw new IllegalStateException("A later release wrote to the outbox. Upgrade the publishing replicas.");
        }
        UUID firstId = new UUID(in.getLong(), in.getLong());
        Instant time = Instant.ofEpochMilli(in.getLong());
        List<Event> events = new ArrayList<>();
        while (in.hasRemaining()) {
            Topic topic = Topic.ofLetter(in.get());
            byte[] key = read(in);
            byte[] value = read(in);
            List<Event.Header> headers = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                headers.add(new Event.Header(new String(Objects.requireNonNull(read(in)), UTF_8), read(in)));
            }
            events.add(new Event(topic, key, value, headers));
        }
        return new Parcel(firstId, time, events);
    }

    private static int length(byte @Nullable [] bytes) {
        return Integer.BYTES + (bytes == null ? 0 : bytes.length);
    }

    private static void write(ByteBuffer out, byte @Nullable [] bytes) {
        if (bytes == null) {
            out.putInt(NULL);
        } else {
            out.putInt(bytes.length).put(bytes);
        }
    }

    private static byte @Nullable [] read(ByteBuffer in) {
        int length = in.getInt();
        if (length == NULL) {
            return null;
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
