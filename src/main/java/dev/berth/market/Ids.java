package dev.berth.market;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;

/**
 * The ids of one side, numbered in the order of their NFC forms as UTF-8 bytes. Since the numbers do not depend on the
 * order of the input's rows, nothing that is computed from them does.
 */
public final class Ids {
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
        return Normalizer.normalize(id, Normalizer.Form.NFC);
    }

    public int count() {
        return starts.length - 1;
    }

    /** The id as its own row spells it. */
    public String id(int index) {
        String spelling = otherSpellings.isEmpty() ? null : otherSpellings.get(index);
        return spelling == null ? key(index) : spelling;
    }

    /** The id in NFC. */
    public String key(int index) {
        return new String(bytes, starts[index], starts[index + 1] - starts[index], UTF_8);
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
