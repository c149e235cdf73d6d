package dev.berth.service.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyIn;

/** Writes rows in PostgreSQL's binary {@code COPY} format, in which no text needs escaping. */
public final class CopyRows implements AutoCloseable {
    private static final byte[] SIGNATURE = "PGCOPY\n\377\r\n\0".getBytes(ISO_8859_1);
    private static final int BUFFER_BYTES = 1 << 16;
    /** Room for the numbers and the nulls of any row, which are written without a look at what is left. */
    private static final int SPARE_BYTES = 1 << 10;

    private static final Instant POSTGRES_EPOCH = Instant.parse("2000-01-01T00:00:00Z");

    private static final int NULL = -1;

    private final CopyIn copy;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

    CopyRows(CopyIn copy) {
        this.copy = copy;
        buffer.put(SIGNATURE).putInt(0).putInt(0);
    }

    public CopyRows row(int columns) {
        if (buffer.remaining() < SPARE_BYTES) {
            send();
        }
        buffer.putShort((short) columns);
        return this;
    }

    public CopyRows bigint(long value) {
        buffer.putInt(Long.BYTES).putLong(value);
        return this;
    }

    public CopyRows integer(int value) {
        buffer.putInt(Integer.BYTES).putInt(value);
        return this;
    }

    public CopyRows bool(boolean value) {
        buffer.putInt(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public CopyRows text(@Nullable String value) {
        return value == null ? absent() : bytes(value.getBytes(UTF_8));
    }

    public CopyRows bytes(byte[] value) {
        buffer.putInt(value.length);
        if (value.length <= buffer.remaining() - SPARE_BYTES) {
            buffer.put(value);
        } else {
            send();
            send(value, value.length);
        }
        return this;
    }

    public CopyRows time(@Nullable Instant value) {
        return value == null ? absent() : bigint(ChronoUnit.MICROS.between(POSTGRES_EPOCH, value));
    }

    public CopyRows absent() {
        buffer.putInt(NULL);
        return this;
    }

    void finish() throws SQLException {
        buffer.putShort((short) NULL);
        send();
        copy.endCopy();
    }

    @Override
    public void close() throws SQLException {
        if (copy.isActive()) {
            copy.cancelCopy();
        }
    }

    private void send() {
        send(buffer.array(), buffer.position());
        buffer.clear();
    }

    private void send(byte[] bytes, int length) {
        try {
            copy.writeToCopy(bytes, 0, length);
        } catch (SQLException e) {
            throw new StoreException(e);
        }
    }
}
