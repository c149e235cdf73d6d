package dev.berth.service.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.berth.audit.Hashes;
import dev.berth.service.store.Sql;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.function.ObjIntConsumer;
import java.util.zip.GZIPInputStream;

/**
 * A stored instance, read in pieces so that one of any size fits in memory.
 *
 * @param length the bytes of its gzipped content
 * @param head the first of them, which for most instances is all
 */
record StoredInstance(int length, byte[] head) {
    static final int HEAD_BYTES = 1 << 14;
    private static final int PIECE_BYTES = 1 << 20;
    private static final JsonFactory JSON = new JsonFactory();

    /** Whether the content has this hash. On the way, each hospital's id and capacity is handed over, in order. */
    boolean hasHash(Sql sql, String hash, ObjIntConsumer<String> hospitals) {
        MessageDigest digest = Hashes.sha256();
        try (InputStream in = new DigestInputStream(new GZIPInputStream(pieces(sql, hash)), digest);
                JsonParser json = JSON.createParser(in).disable(JsonParser.Feature.AUTO_CLOSE_SOURCE)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                json.nextToken();
                if ("hospitals".equals(json.currentName())) {
                    readHospitals(json, hospitals);
                } else {
                    json.skipChildren();
                }
            }
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException notGzippedJson) {
            return false;
        }
        return Hashes.finish(digest).equals(hash);
    }

    /** In the canonical form, a hospital's id comes before its capacity. */
    private static void readHospitals(JsonParser json, ObjIntConsumer<String> hospitals) throws IOException {
        while (json.nextToken() == JsonToken.START_OBJECT) {
            String id = "";
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String field = json.currentName();
                json.nextToken();
                switch (field) {
                    case "id" -> id = json.getText();
                    case "capacity" -> hospitals.accept(id, json.getIntValue());
                    default -> json.skipChildren();
                }
            }
        }
    }

    private InputStream pieces(Sql sql, String hash) {
        return new InputStream() {
            private ByteArrayInputStream piece = new ByteArrayInputStream(head);
            private int fetched = head.length;

            @Override
            public int read() {
                return current().read();
            }

            @Override
            public int read(byte[] bytes, int offset, int count) {
                return current().read(bytes, offset, count);
            }

            /** Gzip looks for a second member only if bytes are available, and one must not go unhashed. */
            @Override
            public int available() {
                return current().available();
            }

            private ByteArrayInputStream current() {
                if (piece.available() == 0 && fetched < length) {
                    piece = new ByteArrayInputStream(fetch(sql, hash, fetched));
                    fetched += PIECE_BYTES;
                }
                return piece;
            }
        };
    }

    private static byte[] fetch(Sql sql, String hash, int start) {
        return sql.first(
                        "select substring(content from ? for ?) from berth_private.instance where hash = ?",
                        row -> row.getBytes(1),
                        start + 1,
                        PIECE_BYTES,
                        hash)
                .orElseThrow();
    }
}
