package dev.berth.market.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The ids of one side, numbered in the order of their NFC forms as UTF-8 bytes. Since the numbers do not depend on the
 * order of the input's rows, nothing that is computed from them does.
 */
public final class Ids {
    /** The most characters of an id, in NFC. */
    public static final int LONGEST = 200;

    /** No ids at all. */
    public static final Ids NONE = new Ids(new byte[0], new int[1], Map.of());

    /** Text of lower characters alone is in NFC already. */
    private static final char FIRST_COMBINING_MARK = 0x300;

    private final byte[] bytes;
    private final int[] starts;
    private final Map<Integer, String> otherSpellings;

    Ids(byte[] bytes, int[] starts, Map<Integer, String> otherSpellings) {
        this.bytes = bytes;
        this.starts = starts;
        this.otherSpellings = otherSpellings;
    }

    /** The form in which ids are compared. */
    public static String normalise(String id) {
        for (int at = 0; at < id.length(); at++) {
            if (id.charAt(at) >= FIRST_COMBINING_MARK) {
                return Normalizer.normalize(id, Normalizer.Form.NFC);
            }
        }
        return id;
    }

    /** Compares two ids in NFC by code point, which is the order of their numbers and not that of {@link String#compareTo}. */
    public static int compare(String one, String other) {
        for (int at = 0; at < one.length() && at < other.length(); at++) {
            if (one.charAt(at) != other.charAt(at)) {
                return Integer.compare(one.codePointAt(at), other.codePointAt(at));
            }
        }
        return Integer.compare(one.length(), other.length());
    }

    public int count() {
        return starts.length - 1;
    }

    /** The id as its own row spells it. */
    public String id(int index) {
        String spelling = otherSpellings.isEmpty() ? null : otherSpellings.get(index);
        return spelling == null ? key(index) : spelling;
    }

    /** A buffer that holds any of these ids in UTF-8. */
    public byte[] newBuffer() {
        int longest = LONGEST;
        for (String spelling : otherSpellings.values()) {
            longest = Math.max(longest, spelling.length());
        }
        return new byte[4 * longest];
    }

    /** Copies {@link #id} in UTF-8 to the start of a {@link #newBuffer} and returns its length. */
    public int copyUtf8(int index, byte[] buffer) {
        if (!otherSpellings.isEmpty() && otherSpellings.containsKey(index)) {
            byte[] spelling = id(index).getBytes(UTF_8);
            System.arraycopy(spelling, 0, buffer, 0, spelling.length);
            return spelling.length;
        }
        int length = starts[index + 1] - starts[index];
        System.arraycopy(bytes, starts[index], buffer, 0, length);
        return length;
    }

    /** Whether every id is spelt in NFC and has no quote or backslash, so that {@link #copyKey} gives it as JSON has it. */
    public boolean isPlain() {
        for (byte sign : bytes) {
            if (sign == '"' || sign == '\\') {
                return false;
            }
        }
        return otherSpellings.isEmpty();
    }

    /**
     * Whether all ids are the same ASCII letters, if any, and then a number. Either no number starts with a zero, or all
     * have as many digits. {@link #shortestFirst} then gives the order of those numbers.
     */
    public boolean areNumbered() {
        int stem = 0;
        while (count() > 0 && stem < starts[1] && isLetter(bytes[stem])) {
            stem++;
        }
        boolean padded = false;
        boolean equallyLong = true;
        for (int index = 0; index < count(); index++) {
            if (!isStemAndNumber(starts[index], starts[index + 1], stem)) {
                return false;
            }
            padded |= bytes[starts[index] + stem] == '0' && starts[index + 1] - starts[index] > stem + 1;
            equallyLong &= starts[index + 1] - starts[index] == starts[1];
        }
        return otherSpellings.isEmpty() && (equallyLong || !padded);
    }

    /** The numbers of the ids in the order of their lengths. Equally long ones keep their order. */
    public int[] shortestFirst() {
        int[] next = new int[longestKey() + 2];
        for (int index = 0; index < count(); index++) {
            next[starts[index + 1] - starts[index] + 1]++;
        }
        for (int length = 1; length < next.length; length++) {
            next[length] += next[length - 1];
        }
        int[] order = new int[count()];
        for (int index = 0; index < order.length; index++) {
            order[next[starts[index + 1] - starts[index]]++] = index;
        }
        return order;
    }

    private boolean isStemAndNumber(int from, int to, int stem) {
        boolean fits = to - from > stem;
        for (int at = from; fits && at < to; at++) {
            fits = at - from < stem ? bytes[at] == bytes[at - from] : bytes[at] >= '0' && bytes[at] <= '9';
        }
        return fits;
    }

    private static boolean isLetter(byte sign) {
        return (sign >= 'a' && sign <= 'z') || (sign >= 'A' && sign <= 'Z');
    }

    /** The most bytes that a {@link #key} has in UTF-8. */
    public int longestKey() {
        int longest = 0;
        for (int index = 0; index < count(); index++) {
            longest = Math.max(longest, starts[index + 1] - starts[index]);
        }
        return longest;
    }

    /** Copies {@link #key} in UTF-8 to a position in a buffer, and returns the position after it. */
    public int copyKey(int index, byte[] buffer, int at) {
        int length = starts[index + 1] - starts[index];
        System.arraycopy(bytes, starts[index], buffer, at, length);
        return at + length;
    }

    /** The id in NFC. */
    public String key(int index) {
        return new String(bytes, starts[index], starts[index + 1] - starts[index], UTF_8);
    }

    /** The ids with these numbers, which must rise. */
    public Ids select(int[] indexes) {
        byte[] kept = new byte[bytes.length];
        int[] keptStarts = new int[indexes.length + 1];
        Map<Integer, String> spellings = new HashMap<>();
        for (int at = 0; at < indexes.length; at++) {
            int index = indexes[at];
            int length = starts[index + 1] - starts[index];
            System.arraycopy(bytes, starts[index], kept, keptStarts[at], length);
            keptStarts[at + 1] = keptStarts[at] + length;
            if (!otherSpellings.isEmpty() && otherSpellings.containsKey(index)) {
                spellings.put(at, id(index));
            }
        }
        return new Ids(kept, keptStarts, spellings);
    }

    /** For each of these ids, its number among the others, or -1. It takes one pass over both. */
    public int[] indexesIn(Ids others) {
        if (others == this) {
            return IntStream.range(0, count()).toArray();
        }
        int[] indexes = new int[count()];
        for (int index = 0, other = 0; index < indexes.length; ) {
            int order = other == others.count()
                    ? -1
                    : Arrays.compareUnsigned(
                            bytes,
                            starts[index],
                            starts[index + 1],
                            others.bytes,
                            others.starts[other],
                            others.starts[other + 1]);
            if (order <= 0) {
                indexes[index++] = order == 0 ? other : -1;
            }
            if (order >= 0) {
                other++;
            }
        }
        return indexes;
    }

    /** The number of an id in any Unicode form, or -1 if there is no such id. */
    public int indexOf(String id) {
        String key = normalise(id);
        byte[] wanted = key.getBytes(UTF_8);
        int low = 0;
        int high = count() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = Arrays.compareUnsigned(bytes, starts[middle], starts[middle + 1], wanted, 0, wanted.length);
            if (order == 0) {
                // A lone surrogate is encoded as "?", so equal bytes are not enough.
                return key(middle).equals(key) ? middle : -1;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }
}
