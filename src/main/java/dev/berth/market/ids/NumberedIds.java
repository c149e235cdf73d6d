package dev.berth.market.ids;

import java.util.Arrays;

/**
 * Remembers the handles of ids that are one stem and a number, such as s17 or S000017, in an array by that number. Most
 * offices number their people so. The array is an eighth as large as the hash table of {@link IdTable}, and so stays in
 * the processor's caches. It only ever saves a look-up there: an id that is not here may still have a handle.
 */
final class NumberedIds {
    /** Has every bit set, so it survives an "or" with any handle. */
    static final int UNKNOWN = -1;

    private static final int MOST_DIGITS = 9;

    /** Numbers further apart than this would make the array larger than the hash table. */
    private static final int WIDEST_SPREAD = 8;

    private final byte[] stem;

    /** How many digits every number has, if they are padded with zeros; otherwise 0. */
    private final int width;

    /** For each number, one more than its handle, or 0. */
    private int[] handles = new int[0];

    /** Takes the stem and the padding from one id. */
    NumberedIds(byte[] source, int from, int to) {
        int digits = to;
        while (digits > from && to - digits < MOST_DIGITS && isDigit(source[digits - 1])) {
            digits--;
        }
        stem = Arrays.copyOfRange(source, from, digits);
        width = to - digits > 1 && source[digits] == '0' ? to - digits : 0;
    }

    /** The handle of the id at {@code source[from..to)}, or {@link #UNKNOWN}. */
    int handle(byte[] source, int from, int to) {
        return handleOf(number(source, from, to));
    }

    /** Fills in the run's handles, and says whether all were known. The array is read in a loop of its own, so that its misses overlap. */
    boolean findAll(IdRun run) {
        int[] found = run.handles;
        for (int i = 0; i < run.count; i++) {
            found[i] = number(run.source, run.starts[i], run.ends[i]);
        }
        int all = 0;
        for (int i = 0; i < run.count; i++) {
            found[i] = handleOf(found[i]);
            all |= found[i];
        }
        return all != UNKNOWN;
    }

    private int handleOf(int number) {
        return number >= 0 && number < handles.length ? handles[number] - 1 : UNKNOWN;
    }

    /** @param count how many ids there are in all */
    void remember(byte[] source, int from, int to, int handle, int count) {
        int number = number(source, from, to);
        if (number >= handles.length && number / WIDEST_SPREAD < count) {
            handles = Arrays.copyOf(handles, number + number / 2 + 1);
        }
        if (number >= 0 && number < handles.length) {
            handles[number] = handle + 1;
        }
    }

    /** Negative for an id of another form. No two ids have one number, so s7 and s07 cannot both have 7. */
    private int number(byte[] source, int from, int to) {
        int first = from + stem.length;
        int digits = to - first;
        if (width > 0 ? digits != width : digits < 1 || digits > MOST_DIGITS || (digits > 1 && source[first] == '0')) {
            return -1;
        }
        for (int at = 0; at < stem.length; at++) {
            if (source[from + at] != stem[at]) {
                return -1;
            }
        }
        int number = 0;
        for (int at = first; at < to; at++) {
            if (!isDigit(source[at])) {
                return -1;
            }
            number = 10 * number + source[at] - '0';
        }
        return number;
    }

    private static boolean isDigit(byte sign) {
        return sign >= '0' && sign <= '9';
    }
}
