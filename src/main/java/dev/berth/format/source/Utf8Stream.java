package dev.berth.format.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Text in another encoding, as UTF-8 without a byte-order mark. Bytes that the encoding does not allow are never
 * replaced: they throw {@link java.nio.charset.CharacterCodingException}.
 */
public final class Utf8Stream extends InputStream {
    static final int HEAD = 4;
    private static final int CHUNK = 4096;

    private final Reader reader;
    private final char[] chunk = new char[CHUNK + 1];
    private ByteBuffer ready = ByteBuffer.allocate(0);

    private Utf8Stream(InputStream in, Charset charset) {
        this.reader = new InputStreamReader(in, charset.newDecoder());
    }

    /** Reads UTF-8, or the Unicode encoding that the first bytes give away. */
    public static InputStream ofUnicode(InputStream in) throws IOException {
        PushbackInputStream peeking = new PushbackInputStream(in, HEAD);
        byte[] head = peeking.readNBytes(HEAD);
        peeking.unread(head);
        Charset marked = marked(head);
        return of(peeking, marked == null ? UTF_8 : marked);
    }

    static InputStream of(InputStream in, Charset charset) throws IOException {
        PushbackInputStream utf8 =
                new PushbackInputStream(charset.equals(UTF_8) ? in : new Utf8Stream(in, charset), HEAD);
        byte[] head = utf8.readNBytes(3);
        if (!startsWith(head, 0xEF, 0xBB, 0xBF)) {
            utf8.unread(head);
        }
        return utf8;
    }

    /** The encoding that a byte-order mark names, or that the zero bytes of the first characters betray. */
    static @Nullable Charset marked(byte[] head) {
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(head, 0xFF, 0xFE) || (head.length >= HEAD && head[0] > 0 && head[1] == 0 && head[2] != 0)) {
            return UTF_16LE;
        }
        if (startsWith(head, 0xFE, 0xFF) || (head.length >= HEAD && head[0] == 0 && head[1] > 0 && head[3] != 0)) {
            return UTF_16BE;
        }
        return null;
    }

    static boolean startsWith(byte[] head, int... bytes) {
        boolean same = head.length >= bytes.length;
        for (int i = 0; same && i < bytes.length; i++) {
            same = head[i] == (byte) bytes[i];
        }
        return same;
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int taken = Math.min(length, ready.remaining());
        ready.get(buffer, offset, taken);
        return taken;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        if (!ready.hasRemaining()) {
            int count = reader.read(chunk, 0, CHUNK);
            if (count <= 0) {
                return false;
            }
            if (Character.isHighSurrogate(chunk[count - 1]) && reader.read(chunk, count, 1) == 1) {
                count++;
            }
            ready = ByteBuffer.wrap(new String(chunk, 0, count).getBytes(UTF_8));
        }
        return true;
    }
}
