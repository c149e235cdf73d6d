package dev.berth.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.berth.market.Lists;
import dev.berth.market.ids.Ids;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Writes ids to a generator of bytes straight from their UTF-8, with no string for each. */
final class JsonIds {
    private static final int RUN_BYTES = 512;
    private static final int CELL = 16;
    private static final SerializedString ID = new SerializedString("id");
    private static final byte[] SEPARATOR = {'"', ',', '"'};
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final Ids ids;
    private final boolean plain;
    private final byte[] buffer;

    /**
     * Each id followed by the separator, in a cell of {@link #CELL} bytes whose last is the length of both. One copy of
     * a fixed size then writes a list's entry. Empty if an id is too long for that, or is not plain.
     */
    private final byte[] cells;

    JsonIds(Ids ids) {
        this.ids = ids;
        this.plain = ids.isPlain();
        this.buffer = new byte[ids.newBuffer().length + RUN_BYTES];
        this.cells = new byte[plain && ids.longestKey() + SEPARATOR.length < CELL ? CELL * ids.count() : 0];
        for (int start = 0; start < cells.length; start += CELL) {
            cells[start + CELL - 1] = (byte) (copyWithSeparator(start / CELL, cells, start) - start);
        }
    }

    void write(int index, JsonGenerator json) throws IOException {
        if (plain) {
            json.writeRawUTF8String(buffer, 0, ids.copyKey(index, buffer, 0));
        } else {
            json.writeUTF8String(buffer, 0, ids.copyUtf8(index, buffer));
        }
    }

    /** Opens an object and writes its {@code id}. */
    void startRow(int index, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeFieldName(ID);
        write(index, json);
    }

    void writeArray(String field, int[] indexes, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(field);
        for (int index : indexes) {
            write(index, json);
        }
        json.writeEndArray();
    }

    /** Writes one owner's list of these ids, with each tie as a nested array. */
    void writeList(String field, Lists lists, int owner, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(field);
        if (plain && !lists.hasTies()) {
            writeRuns(lists, owner, json);
            json.writeEndArray();
            return;
        }
        for (int entry = lists.start(owner); entry < lists.end(owner); entry++) {
            if (lists.opensTie(entry)) {
                json.writeStartArray();
            }
            write(lists.target(entry), json);
            if (lists.closesTie(entry)) {
                json.writeEndArray();
            }
        }
        json.writeEndArray();
    }

    /**
     * Lists are most of an instance, and a call to the generator costs more than copying an id. So a run of ids goes
     * out as one raw string such as {@code a","b","c}, to which the generator adds the outer quotes.
     */
    private void writeRuns(Lists lists, int owner, JsonGenerator json) throws IOException {
        int length = 0;
        for (int entry = lists.start(owner), end = lists.end(owner); entry < end; entry++) {
            int index = lists.target(entry);
            length = cells.length == 0 ? copyWithSeparator(index, buffer, length) : copyCell(index, length);
            if (entry + 1 == end || length > RUN_BYTES) {
                json.writeRawUTF8String(buffer, 0, length - SEPARATOR.length);
                length = 0;
            }
        }
    }

    private int copyWithSeparator(int index, byte[] target, int at) {
        int end = ids.copyKey(index, target, at);
        System.arraycopy(SEPARATOR, 0, target, end, SEPARATOR.length);
        return end + SEPARATOR.length;
    }

    private int copyCell(int index, int at) {
        int start = CELL * index;
        LONGS.set(buffer, at, (long) LONGS.get(cells, start));
        LONGS.set(buffer, at + Long.BYTES, (long) LONGS.get(cells, start + Long.BYTES));
        return at + cells[start + CELL - 1];
    }
}
