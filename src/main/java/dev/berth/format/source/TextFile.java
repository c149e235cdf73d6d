package dev.berth.format.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Findings;
import dev.berth.market.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** A file that is known to be text, with its encoding settled. All of it decodes. */
public final class TextFile {
    private static final int HEAD = 1 << 16;
    private static final int SNIFFED = 512;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final Source source;
    private final Charset charset;

    private TextFile(Source source, Charset charset) {
        this.source = source;
        this.charset = charset;
    }

    /**
     * Takes the encoding from a byte-order mark, else from {@code given}, else UTF-8 if the file is valid in it, else
     * the code page in which it reads as names do.
     *
     * @throws InvalidInputException if the file is not text, or its encoding cannot be told
     */
    public static TextFile of(Source source, @Nullable Charset given, Findings findings) throws IOException {
        byte[] head = source.head(SNIFFED);
        Charset marked = Utf8Stream.marked(head);
        Charset charset = marked != null ? marked : given != null ? given : UTF_8;
        refuseBinary(source, head, charset);
        long damage = firstUndecodable(source, charset);
        if (damage >= 0 && marked == null && given == null) {
            charset = CodePages.choose(source, where(source, charset, damage), findings);
            damage = firstUndecodable(source, charset);
        }
        if (damage >= 0) {
            throw new InvalidInputException(
                    "invalid-encoding",
                    "The text here is not valid " + charset.name()
                            + ". Save the file as UTF-8, or name its encoding with --encoding.",
                    where(source, charset, damage));
        }
        return new TextFile(source, charset);
    }

    public Source source() {
        return source;
    }

    public String name() {
        return source.name();
    }

    /** The text as UTF-8, without a byte-order mark. */
    public InputStream utf8() throws IOException {
        return Utf8Stream.of(source.opener().open(), charset);
    }

    public Reader reader() throws IOException {
        return new InputStreamReader(utf8(), UTF_8);
    }

    /** The first few thousand characters. */
    public String head() throws IOException {
        try (InputStream in = utf8()) {
            return new String(in.readNBytes(HEAD), UTF_8);
        }
    }

    /** Refuses a file that has nothing but white space. */
    public TextFile requireContent() throws IOException {
        String head = head();
        if (head.length() < HEAD && head.isBlank()) {
            throw new InvalidInputException("empty-input", "This file is empty. Export or save it again.", name());
        }
        return this;
    }

    private static void refuseBinary(Source source, byte[] head, Charset charset) {
        String text = new String(head, charset);
        int controls = 0;
        for (int at = 0; at < text.length(); at++) {
            controls += text.charAt(at) < ' ' && !Character.isWhitespace(text.charAt(at)) ? 1 : 0;
        }
        String kind = null;
        if (Utf8Stream.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            kind = "an old .xls or Office file, or a workbook with a password";
        } else if (Utf8Stream.startsWith(head, 'P', 'K', 3, 4)) {
            kind = "a document or archive that is not an .xlsx workbook";
        } else if (text.startsWith("%PDF-")) {
            kind = "a PDF";
        } else if (text.stripLeading().startsWith("<?xml") || text.regionMatches(true, 0, "<!doctype", 0, 9)) {
            kind = "XML or a web page";
        } else if (controls > 2 && controls > text.length() / 32) {
            kind = "binary data, not text";
        }
        if (kind != null) {
            throw new InvalidInputException(
                    "unknown-format", "This is " + kind + ". Save it as .xlsx, CSV or JSON.", source.name());
        }
    }

    /** The offset of the first byte that the encoding does not allow, or -1. */
    private static long firstUndecodable(Source source, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(HEAD);
        CharBuffer characters = CharBuffer.allocate(2 * HEAD);
        long[] words = new long[HEAD / Long.BYTES];
        long offset = 0;
        try (InputStream in = source.opener().open()) {
            for (int read = 0; read >= 0; bytes.compact()) {
                read = in.read(bytes.array(), bytes.position(), bytes.remaining());
                bytes.position(bytes.position() + Math.max(read, 0)).flip();
                if (charset.equals(UTF_8)) {
                    skipAscii(bytes, words);
                }
                boolean failed =
                        decoder.decode(bytes, characters.clear(), read < 0).isError();
                offset += bytes.position();
                if (failed) {
                    return offset;
                }
            }
        }
        return -1;
    }

    /** Steps past the ASCII at the buffer's position, eight bytes at a time, which is far quicker than decoding it. */
    private static void skipAscii(ByteBuffer bytes, long[] words) {
        int count = bytes.remaining() / Long.BYTES;
        // The order of the bytes is of no account here, and the processor's own needs no swapping.
        bytes.order(ByteOrder.nativeOrder()).asLongBuffer().get(words, 0, count);
        int ascii = 0;
        while (ascii < count && (words[ascii] & HIGH_BITS) == 0) {
            ascii++;
        }
        bytes.position(bytes.position() + ascii * Long.BYTES);
    }

    private static String where(Source source, Charset charset, long offset) throws IOException {
        if (charset.name().startsWith("UTF-16") || charset.name().startsWith("UTF-32")) {
            return source.name() + " byte " + offset;
        }
        long line = 1;
        byte previous = 0;
        try (InputStream in = source.opener().open()) {
            for (long left = offset; left > 0; left -= HEAD) {
                for (byte next : in.readNBytes((int) Math.min(left, HEAD))) {
                    line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                    previous = next;
                }
            }
        }
        return source.name() + " line " + line;
    }
}
