package dev.berth.format.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.berth.market.build.InstanceBuilder;
import dev.berth.market.ids.IdRun;
import dev.berth.market.ids.Ids;

/**
 * Recognises the commonest row of a large market, {@code {"id":"a1","size":2,"preferences":["h1","h2"]}}, with or
 * without its size and with spaces anywhere. Its ids must be printable ASCII without escapes. Whatever else a row has,
 * be it valid or not, is left to Jackson.
 */
final class PlainAgentRow {
    /** Stands for a position once the text has turned out to be something else. Every step passes it on. */
    static final int NO_MATCH = Integer.MAX_VALUE;

    private static final byte[] ID = "\"id\"".getBytes(US_ASCII);
    private static final byte[] SIZE = "\"size\"".getBytes(US_ASCII);
    private static final byte[] PREFERENCES = "\"preferences\"".getBytes(US_ASCII);
    private static final int LARGEST_SIZE = 99_999;

    private final IdRun preferences = new IdRun();
    private byte[] text = new byte[0];
    private int end;
    private int idStart;
    private int idEnd;
    private int size;

    /** Returns the position after the row that starts at {@code from}, or {@link #NO_MATCH}. */
    int match(byte[] buffer, int from, int to) {
        text = buffer;
        end = to;
        idStart = sign(key(sign(from, '{'), ID), '"');
        idEnd = closingQuote(idStart);
        int at = sign(sign(idEnd, '"'), ',');
        int atSize = key(at, SIZE);
        size = 1;
        if (atSize != NO_MATCH) {
            at = sign(number(atSize), ',');
        }
        return sign(ids(sign(key(at, PREFERENCES), '[')), '}');
    }

    /** Adds the row that was last matched. Its buffer must not have changed since. */
    void addTo(InstanceBuilder builder, long place) {
        builder.agentLists().addAll(preferences);
        builder.agentLists().end(builder.agents().declare(text, idStart, idEnd, size, place), place);
    }

    /** Steps past the ids of a list and its closing bracket. */
    private int ids(int from) {
        preferences.startIn(text);
        for (int at = from; ; ) {
            int start = sign(at, '"');
            int quote = closingQuote(start);
            if (quote == NO_MATCH || !preferences.offer(start, quote)) {
                return NO_MATCH;
            }
            at = sign(quote + 1, ',');
            if (at == NO_MATCH) {
                return sign(quote + 1, ']');
            }
        }
    }

    /** Finds the end of an id. */
    private int closingQuote(int start) {
        int at = start;
        while (at < end && text[at] != '"' && text[at] != '\\' && IdRun.isPlain(text[at])) {
            at++;
        }
        return at < end && text[at] == '"' && at > start && at - start <= Ids.LONGEST ? at : NO_MATCH;
    }

    /** Steps past the digits of a size. JSON allows no zero in front. */
    private int number(int from) {
        int at = afterSpaces(from);
        if (at >= end || text[at] == '0') {
            return NO_MATCH;
        }
        size = 0;
        while (at < end && text[at] >= '0' && text[at] <= '9' && size <= LARGEST_SIZE) {
            size = 10 * size + text[at++] - '0';
        }
        return size == 0 ? NO_MATCH : at;
    }

    /** Steps past a key and its colon. */
    private int key(int from, byte[] quoted) {
        int at = afterSpaces(from);
        if (at > end - quoted.length) {
            return NO_MATCH;
        }
        for (byte expected : quoted) {
            if (text[at++] != expected) {
                return NO_MATCH;
            }
        }
        return sign(at, ':');
    }

    private int sign(int from, char expected) {
        int at = afterSpaces(from);
        return at < end && text[at] == expected ? at + 1 : NO_MATCH;
    }

    private int afterSpaces(int from) {
        int at = from;
        while (at < end && text[at] == ' ') {
            at++;
        }
        return at;
    }
}
