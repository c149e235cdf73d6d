package dev.berth.market;

import dev.berth.market.text.Text;

/**
 * The largest input that is accepted.
 *
 * @param agents the most agents, and the most hospitals
 * @param listEntries the most entries in all lists together
 * @param bytes the most bytes of input, after unpacking
 * @param capacity the largest capacity, and the largest size before scaling
 * @param scaledSize the largest size after dividing all sizes by their greatest common divisor
 */
public record Limits(int agents, int listEntries, long bytes, int capacity, int scaledSize) {
    public static final Limits DEFAULT = new Limits(2_000_000, 50_000_000, 1L << 30, 1_000_000_000, 10_000);

    /** For input that was accepted once: it must still open, whatever the limits were then and are now. */
    public static final Limits NONE =
            new Limits(Integer.MAX_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE);

    /** The code of every refusal for passing a limit. */
    public static final String EXCEEDED = "limit-exceeded";

    /** The message for passing {@link #agents} with these things. */
    public String tooMany(String noun) {
        return "There are more than " + Text.count(agents, noun) + ". Split the market, or raise the limit.";
    }

    /** The message for passing {@link #listEntries}. */
    public String tooManyEntries() {
        return "The lists have more than " + Text.number(listEntries) + " entries. Shorten them, or raise the limit.";
    }
}
