package dev.berth.service.store;

import dev.berth.allocate.InstanceSize;
import dev.berth.audit.Hashes;
import dev.berth.format.json.InstanceJson;
import dev.berth.market.Instance;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * An instance's canonical JSON in memory, against which the next version's is stored as a difference.
 *
 * @param depth how many differences lie between it and an instance that is stored whole
 * @param json the text, from the start of the array to the limit. It must not be changed
 */
public record InstanceText(String hash, int depth, ByteBuffer json) {
    /** Reading an instance copies its text once for each difference, so after this many it is stored whole again. */
    private static final int DEEPEST = 250;

    /** An instance is seldom more than this many times as long as its packed form. */
    private static final long USUAL_MOST_RATIO = 8;

    /**
     * An instance that is ready to be stored.
     *
     * @param baseHash the instance from which the packed content is a difference; null if it is whole
     */
    public record Successor(
            InstanceText text,
            PackedInstance packed,
            @Nullable String baseHash) {}

    /** Takes the content of an instance that is stored whole. */
    public static InstanceText unpack(String hash, byte[] content) {
        return new InstanceText(hash, 0, inflate(content));
    }

    /** The same for a caller that has read the instance. Writing it again takes less time than unpacking its text. */
    public static InstanceText unpack(String hash, byte[] content, Instance instance) {
        InstanceText written = new InstanceText(hash, 0, write(instance, unpackedLength(content)));
        return written.isIntact() ? written : unpack(hash, content);
    }

    /** Writes and hashes the instance that follows this one, and packs what differs. */
    public Successor next(Instance instance) {
        // The first rerun of a market adds a held place to nearly every agent.
        ByteBuffer text = write(instance, json.limit() + (depth == 0 ? json.limit() / 8L : 0));
        String nextHash = hashOf(text);
        byte[] delta = depth < DEEPEST ? ByteDelta.between(json, text) : null;
        boolean whole = delta == null || delta.length > text.limit() / 2;
        PackedInstance packed = new PackedInstance(
                new InstanceInfo(nextHash, InstanceSize.of(instance), StoredJson.ofWarnings(List.of())),
                deflate(whole ? text : ByteBuffer.wrap(Objects.requireNonNull(delta)), Deflater.BEST_SPEED));
        int nextDepth = nextHash.equals(hash) ? depth : whole ? 0 : depth + 1;
        return new Successor(new InstanceText(nextHash, nextDepth, text), packed, whole ? null : hash);
    }

    /** Whether the text is the one that its hash names. */
    public boolean isIntact() {
        return hashOf(json).equals(hash);
    }

    /** The text as {@link PackedInstance#content} has it, at one of {@link Deflater}'s levels. */
    byte[] pack(int level) {
        return deflate(json, level);
    }

    static ByteBuffer inflate(byte[] content) {
        Buffer text = new Buffer(unpackedLength(content));
        try (InputStream in = PackedInstance.open(new ByteArrayInputStream(content))) {
            in.transferTo(text);
        } catch (IOException notGzip) {
            throw new IllegalArgumentException("Stored content is damaged.", notGzip);
        }
        return text.content();
    }

    /** Gzip ends with the length. That is only a hint, so that damaged content cannot ask for a huge buffer. */
    private static int unpackedLength(byte[] content) {
        if (content.length < Integer.BYTES) {
            return 0;
        }
        int stated = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).getInt(content.length - Integer.BYTES);
        return (int) Math.min(Math.max(0, stated), USUAL_MOST_RATIO * content.length);
    }

    private static ByteBuffer write(Instance instance, long expectedLength) {
        Buffer written = new Buffer(ByteDelta.withRoom((int) Math.min(expectedLength, Integer.MAX_VALUE)));
        try {
            InstanceJson.write(instance, written);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return written.content();
    }

    private static String hashOf(ByteBuffer text) {
        MessageDigest digest = Hashes.sha256();
        digest.update(text.array(), text.arrayOffset(), text.limit());
        return Hashes.finish(digest);
    }

    static byte[] deflate(ByteBuffer text, int level) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try (OutputStream out = PackedInstance.packer(content, level)) {
            out.write(text.array(), text.arrayOffset(), text.limit());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return content.toByteArray();
    }

    /** Hands out its array, which may be far too large to copy lightly. */
    private static final class Buffer extends ByteArrayOutputStream {
        Buffer(int size) {
            super(size);
        }

        ByteBuffer content() {
            return ByteBuffer.wrap(buf, 0, count);
        }
    }
}
