package dev.berth.service.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/**
 * The events of one outbox row. A million placements then cost the database a few hundred rows.
 *
 * <p>Packed, it is a format number, a random UUID, the time in milliseconds, the length of the events, and the
 * events as an LZ4 block. An event's id is that UUID plus its index, so it is the same however often the row is sent.
 */
record EventBatch(UUID firstId, Instant time, List<Event> events) {
    private static final byte FORMAT = 1;
    private static final int NULL = -1;
    private static final int HEAD_BYTES = 1 + 3 * Long.BYTES + Integer.BYTES;
    private static final LZ4Factory LZ4 = codec();

    UUID idOf(int index) {
        return new UUID(firstId.getMostSignificantBits(), firstId.getLeastSignificantBits() + index);
    }

    /** An upper bound on the length of an event before compression. */
    static int length(Event event) {
        int length = 1 + length(event.key()) + length(event.value()) + Integer.BYTES;
        for (Event.Header header : event.headers()) {
            length += Integer.BYTES + 3 * header.name().length() + length(header.value());
        }
        return length;
    }

    byte[] pack() {
        ByteBuffer plain =
                ByteBuffer.allocate(events.stream().mapToInt(EventBatch::length).sum());
        writeEvents(plain);
        byte[] block = LZ4.fastCompressor().compress(plain.array(), 0, plain.position());
        ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + block.length);
        out.put(FORMAT).putLong(firstId.getMostSignificantBits()).putLong(firstId.getLeastSignificantBits());
        return out.putLong(time.toEpochMilli())
                .putInt(plain.position())
                .put(block)
                .array();
    }

    static EventBatch unpack(byte[] packed) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        if (in.get() != FORMAT) {
            throw new IllegalStateException("A later release wrote to the outbox. Upgrade the publishing replicas.");
        }
        UUID firstId = new UUID(in.getLong(), in.getLong());
        Instant time = Instant.ofEpochMilli(in.getLong());
        byte[] plain = LZ4.safeDecompressor().decompress(packed, HEAD_BYTES, packed.length - HEAD_BYTES, in.getInt());
        return new EventBatch(firstId, time, readEvents(ByteBuffer.wrap(plain)));
    }

    /** The library's own choice, {@code fastestInstance}, never tries the native code under Quarkus's class loader. */
    private static LZ4Factory codec() {
        try {
            return LZ4Factory.nativeInstance();
        } catch (AssertionError | LinkageError | RuntimeException cannotBeLoaded) {
            return LZ4Factory.safeInstance();
        }
    }

    private void writeEvents(ByteBuffer out) {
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
    }

    private static List<Event> readEvents(ByteBuffer in) {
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
        return events;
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
