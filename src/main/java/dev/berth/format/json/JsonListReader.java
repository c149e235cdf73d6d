package dev.berth.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.berth.market.build.ListsBuilder;
import dev.berth.market.ids.IdRun;
import java.io.IOException;

/** Streams a list of ids with its ties into a builder, with no string for an entry. */
final class JsonListReader {
    private final JsonCursor cursor;
    private final JsonParser parser;
    private final JsonPlaces places;
    private final IdRun run = new IdRun();

    JsonListReader(JsonCursor cursor, JsonPlaces places) {
        this.cursor = cursor;
        this.parser = cursor.parser;
        this.places = places;
    }

    /** Returns whether there was a list. The caller must then end it. */
    boolean read(ListsBuilder lists, long place) throws IOException {
        if (!cursor.isArray("an array of ids, best first")) {
            return false;
        }
        for (int index = plainIds(lists); cursor.nextElement(); index += 1 + plainIds(lists)) {
            boolean added = parser.hasToken(JsonToken.START_ARRAY) ? tie(lists) : entry(lists, false);
            if (!added) {
                places.addGap(place, index);
            }
        }
        return true;
    }

    /** Adds the next elements as far as the parser's short cut goes, and returns their count. */
    private int plainIds(ListsBuilder lists) {
        int count = 0;
        do {
            ((IdRunParser) parser).take(run);
            lists.addAll(run);
            count += run.count();
        } while (run.count() == IdRun.MOST);
        return count;
    }

    private boolean tie(ListsBuilder lists) throws IOException {
        boolean added = false;
        while (cursor.nextElement()) {
            added |= entry(lists, added);
        }
        return added;
    }

    private boolean entry(ListsBuilder lists, boolean tied) throws IOException {
        if (!cursor.isText()) {
            return cursor.refuseType("an id, or one array of ids for a tie");
        }
        char[] text = parser.getTextCharacters();
        int start = parser.getTextOffset();
        lists.add(text, start, start + parser.getTextLength(), tied);
        return true;
    }
}
