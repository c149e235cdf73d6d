package dev.berth.market.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Findings;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;
import dev.berth.market.Side;
import dev.berth.market.ids.IdBatch;
import dev.berth.market.ids.IdRun;
import dev.berth.market.ids.IdTable;
import dev.berth.market.ids.Ids;
import dev.berth.market.ids.IntList;
import dev.berth.market.text.Spelling;
import dev.berth.market.text.Text;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ids of one side while it is being read. An id gets a handle when it is first mentioned, which may be before the
 * row that declares it.
 */
public final class Roster {
    private static final int LONGEST_NUMBER = 100;
    /** Keeps suggestions quick when a large market has many unknown ids. */
    private static final long MOST_COMPARISONS = 2_000_000;
    /** Starts the stand-in for an invalid id. No valid id has it. */
    private static final char INVALID = '\1';

    private final Side side;
    private final Limits limits;
    private final Locator locator;
    private final Findings findings;
    private final IdTable table = new IdTable();
    private final BitSet declared = new BitSet();
    private final BitSet invalid = new BitSet();
    private final IntList amounts = new IntList();
    private final Map<Integer, String> otherSpellings = new HashMap<>();
    private int rows;
    private long comparisons;

    Roster(Side side, Limits limits, Locator locator, Findings findings) {
        this.side = side;
        this.limits = limits;
        this.locator = locator;
        this.findings = findings;
    }

    /** The handle of an id. An invalid id gets one too, and is reported where it is declared or listed. */
    public int mention(String id) {
        boolean plain = isPlain(id);
        String key = plain ? id : Ids.normalise(id);
        boolean valid = !key.isEmpty() && (plain || Text.isLine(key, Ids.LONGEST));
        byte[] utf8 = (valid ? key : INVALID + Text.quote(id)).getBytes(UTF_8);
        int handle = table.intern(utf8, 0, utf8.length);
        admitNewHandles();
        if (!valid) {
            invalid.set(handle);
        }
        return handle;
    }

    /** The same for the id in {@code utf8[from..to)}, which must be well-formed UTF-8. */
    public int mention(byte[] utf8, int from, int to) {
        if (!isPlain(utf8, from, to)) {
            return mention(new String(utf8, from, to - from, UTF_8));
        }
        int handle = table.intern(utf8, from, to);
        admitNewHandles();
        return handle;
    }

    /** Fills in the batch's handles. */
    void mention(IdBatch batch) {
        table.intern(batch);
        admitNewHandles();
    }

    /** Fills in the run's handles. */
    void mention(IdRun run) {
        table.intern(run);
        admitNewHandles();
    }

    /** Declares the row of an id, with its size or capacity, and returns the id's handle. */
    public int declare(String id, long amount, long place) {
        int handle = declareId(id, place);
        if (amount >= leastAmount() && amount <= limits.capacity()) {
            amounts.set(handle, (int) amount);
        } else {
            setAmount(handle, id, BigDecimal.valueOf(amount), place);
        }
        return handle;
    }

    /** The same for the id in {@code utf8[from..to)}. It makes no string for a plain id that has no problem. */
    public int declare(byte[] utf8, int from, int to, int amount, long place) {
        if (isPlain(utf8, from, to)
                && rows < limits.agents()
                && amount >= leastAmount()
                && amount <= limits.capacity()) {
            int handle = table.intern(utf8, from, to);
            admitNewHandles();
            if (!declared.get(handle)) {
                rows++;
                declared.set(handle);
                amounts.set(handle, amount);
                return handle;
            }
        }
        return declare(new String(utf8, from, to - from, UTF_8), amount, place);
    }

    /** The same with the amount as text, such as {@code 4} or {@code 4.0}; null if the row has none. */
    public int declare(String id, @Nullable String amount, long place) {
        if (amount != null && amount.length() == 1 && amount.charAt(0) >= '0' && amount.charAt(0) <= '9') {
            return declare(id, amount.charAt(0) - '0', place);
        }
        int handle = declareId(id, place);
        BigDecimal number = amount == null ? null : parse(amount);
        if (number != null) {
            setAmount(handle, id, number, place);
        } else if (amount != null) {
            refuseAmount("invalid-" + side.amount(), id, Text.quote(amount), "Give a whole number.", place);
        } else if (side == Side.HOSPITAL) {
            findings.refuse(
                    "missing-capacity",
                    "Hospital " + Text.quote(id) + " has no capacity. Give its number of seats, which may be 0.",
                    locator.amount(side, place));
        }
        return handle;
    }

    public boolean isDeclared(int handle) {
        return declared.get(handle);
    }

    /** Whether a row has declared this id. Asking does not count as a mention. */
    public boolean declares(String id) {
        return find(id) >= 0;
    }

    /** The handle of a declared id, or -1. Asking does not count as a mention. */
    public int find(String id) {
        byte[] utf8 = Ids.normalise(id).getBytes(UTF_8);
        int handle = table.find(utf8, 0, utf8.length);
        return handle >= 0 && declared.get(handle) ? handle : -1;
    }

    /** The id of a valid handle, in NFC. */
    public String id(int handle) {
        return table.text(handle);
    }

    /** The ids that rows have declared, in NFC. */
    public Stream<String> declaredIds() {
        return declared.stream().mapToObj(table::text);
    }

    int count() {
        return table.count();
    }

    /** The id of a handle as a message shows it. */
    public String quote(int handle) {
        return invalid.get(handle) ? table.text(handle).substring(1) : Text.quote(table.text(handle));
    }

    /** Reports the mention of an id that no row declares. */
    public void refuseUnknown(int handle, String where) {
        refuseUnknown(handle, where, "remove it here");
    }

    /** The same, with another remedy for the case that no id is close and the id is not to be added. */
    public void refuseUnknown(int handle, String where, String otherwise) {
        if (invalid.get(handle)) {
            refuseInvalid(handle, where);
            return;
        }
        String remedy = "Add it to the " + side.noun() + "s, or " + otherwise + ".";
        if (comparisons < MOST_COMPARISONS) {
            comparisons += table.count();
            String typed = table.text(handle);
            // A blank of the longest length is close to nothing, so it stands in for ids that cannot be meant.
            String far = " ".repeat(Ids.LONGEST + 3);
            remedy = Spelling.suggest(
                    typed, table.count(), i -> declared.get(i) && !invalid.get(i) ? table.text(i) : far, remedy);
        }
        findings.refuse("unknown-id", quote(handle) + " is not " + side.withArticle() + ". " + remedy, where);
    }

    boolean allDeclared() {
        return rows == table.count();
    }

    /** The side in its final order. {@code indexOfHandle} translates the handles that lists were read with. */
    record Numbered(Ids ids, int[] amounts, int[] indexOfHandle) {}

    Numbered number() {
        int[] handles = table.sortedHandles();
        int[] indexOfHandle = new int[handles.length];
        int[] sortedAmounts = new int[handles.length];
        for (int index = 0; index < handles.length; index++) {
            indexOfHandle[handles[index]] = index;
            sortedAmounts[index] = amounts.get(handles[index]);
        }
        Map<Integer, String> spellings = new HashMap<>();
        for (Map.Entry<Integer, String> spelling : otherSpellings.entrySet()) {
            spellings.put(indexOfHandle[spelling.getKey()], spelling.getValue());
        }
        return new Numbered(table.toIds(handles, spellings), sortedAmounts, indexOfHandle);
    }

    private void admitNewHandles() {
        // Some room past the limit lets mistyped ids be reported as what they are.
        if (table.count() - InvalidInputException.MOST_PROBLEMS > limits.agents()) {
            throw findings.fatal(Limits.EXCEEDED, limits.tooMany(side.noun()), "");
        }
        while (amounts.size() < table.count()) {
            amounts.add(1);
        }
    }

    private int declareId(String id, long place) {
        int handle = mention(id);
        if (invalid.get(handle)) {
            refuseInvalid(handle, locator.id(side, place));
        } else if (declared.get(handle)) {
            findings.refuse(
                    "duplicate-id",
                    "There is already " + side.withArticle() + " " + Text.quote(id)
                            + ". Remove one of the two rows, or give each its own id.",
                    locator.id(side, place));
        } else if (!id.equals(Ids.normalise(id))) {
            otherSpellings.put(handle, id);
        }
        if (!declared.get(handle) && ++rows > limits.agents()) {
            throw findings.fatal(Limits.EXCEEDED, limits.tooMany(side.noun()), locator.id(side, place));
        }
        declared.set(handle);
        return handle;
    }

    private void refuseInvalid(int handle, String where) {
        findings.refuse("invalid-id", invalidId(quote(handle)), where);
    }

    /** The message for text that cannot be an id. */
    public static String invalidId(String quoted) {
        return quoted + " cannot be an id. Use 1 to " + Ids.LONGEST
                + " characters of valid Unicode, without control characters.";
    }

    static String largerUnit(Limits limits) {
        return "The limit is " + Text.number(limits.capacity()) + ": count seats in a larger unit.";
    }

    static boolean isWhole(BigDecimal amount) {
        return amount.scale() <= 0 || amount.stripTrailingZeros().scale() <= 0;
    }

    static @Nullable BigDecimal parse(String amount) {
        try {
            return amount.length() > LONGEST_NUMBER ? null : new BigDecimal(amount);
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    private void setAmount(int handle, String id, BigDecimal amount, long place) {
        int least = leastAmount();
        if (amount.compareTo(BigDecimal.valueOf(limits.capacity())) > 0) {
            refuseAmount(Limits.EXCEEDED, id, amount.toString(), largerUnit(limits), place);
        } else if (amount.compareTo(BigDecimal.valueOf(least)) < 0 || !isWhole(amount)) {
            String remedy = "Give a whole number of at least " + least + ".";
            refuseAmount("invalid-" + side.amount(), id, amount.toString(), remedy, place);
        } else {
            amounts.set(handle, amount.intValue());
        }
    }

    private int leastAmount() {
        return side == Side.AGENT ? 1 : 0;
    }

    private static boolean isPlain(String id) {
        boolean plain = id.length() <= Ids.LONGEST;
        for (int at = 0; plain && at < id.length(); at++) {
            plain = IdRun.isPlain(id.charAt(at));
        }
        return plain;
    }

    private static boolean isPlain(byte[] utf8, int from, int to) {
        boolean plain = to > from && to - from <= Ids.LONGEST;
        for (int at = from; plain && at < to; at++) {
            plain = IdRun.isPlain(utf8[at]);
        }
        return plain;
    }

    private void refuseAmount(String code, String id, String amount, String remedy, long place) {
        findings.refuse(
                code,
                "The " + side.amount() + " of " + Text.quote(id) + " is " + amount + ". " + remedy,
                locator.amount(side, place));
    }
}
