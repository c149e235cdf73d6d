package dev.berth.service.store;

import dev.berth.allocate.InstanceSize;
import dev.berth.audit.Hashes;
import dev.berth.format.json.InstanceJson;
import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** An instance as it is stored: its canonical JSON, gzipped. */
public record PackedInstance(InstanceInfo info, byte[] content) {
    private static final int BUFFER_BYTES = 1 << 13;

    /** Compressing fewer agents and list entries than this would save a few hundred bytes, and take as long as solving them. */
    private static final int LEAST_TO_COMPRESS = 100;

    /** PostgreSQL takes values and messages of just under 1 GiB. The heap must hold the content a few times over. */
    private static final long MOST_BYTES =
            Math.min(1_000_000_000, Runtime.getRuntime().maxMemory() / 5);

    /** Refuses an instance that is too large to store. A table with long ids can be that, although its file is small. */
    public static PackedInstance of(Instance instance) {
        return of(instance, MOST_BYTES);
    }

    static PackedInstance of(Instance instance, long mostBytes) {
        ByteArrayOutputStream content = new Bounded(mostBytes);
        MessageDigest digest = Hashes.sha256();
        InstanceSize size = InstanceSize.of(instance);
        int level = size.total() < LEAST_TO_COMPRESS ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED;
        try (OutputStream out = new DigestOutputStream(packer(content, level), digest)) {
            InstanceJson.write(instance, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String warnings = StoredJson.ofWarnings(instance.readerWarnings());
        return new PackedInstance(new InstanceInfo(Hashes.finish(digest), size, warnings), content.toByteArray());
    }

    /** The canonical JSON of stored content. */
    public static InputStream open(InputStream content) throws IOException {
        return new GZIPInputStream(content, BUFFER_BYTES);
    }

    public static Instance unpack(byte[] content) {
        return unpack(new ByteArrayInputStream(content));
    }

    public static Instance unpack(InputStream content) {
        try (InputStream in = open(content)) {
            return parse(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Instance parse(InstanceText text) {
        try {
            return parse(new ByteArrayInputStream(
                    text.json().array(), text.json().arrayOffset(), text.json().limit()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Bounded extends ByteArrayOutputStream {
        private final long mostBytes;

        Bounded(long mostBytes) {
            this.mostBytes = mostBytes;
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            if (count + (long) length > mostBytes) {
                throw new InvalidInputException(
                        Limits.EXCEEDED,
                        "This market takes more than " + Text.count(mostBytes, "byte")
                                + " when compressed, which is the most that this service can store. Use shorter ids, or split the market.",
                        "");
            }
            super.write(bytes, offset, length);
        }
    }

    /** Reads JSON that comes from stored content. */
    public static Instance parse(InputStream json) throws IOException {
        Instance instance = InstanceJson.read(json, Limits.NONE);
        if (instance.readerWarnings().stream()
                .anyMatch(warning -> warning.code().equals("unknown-field"))) {
            throw new IllegalStateException("A newer release stored this instance. Finish the upgrade.");
        }
        return instance;
    }

    /** Packs what is written to it, at one of {@link Deflater}'s levels. */
    static OutputStream packer(OutputStream content, int level) throws IOException {
        return new LeveledGzip(content, level);
    }

    private static final class LeveledGzip extends GZIPOutputStream {
        LeveledGzip(OutputStream out, int level) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(level);
        }
    }
}
