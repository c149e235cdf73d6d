package dev.berth.format.source;

import dev.berth.market.InvalidInputException;
import dev.berth.market.Limits;

/** Watches a workbook's XML go by for what would exhaust its parser's memory: endless nesting or one endless text. */
final class XmlShape {
    private static final int DEEPEST = 100;
    /** A cell holds 32,767 characters, each of which may be written as an escape. */
    private static final int LONGEST_TEXT = 1 << 20;

    private final String name;
    private int depth;
    private int sinceTag;
    private byte previous;

    XmlShape(String name) {
        this.name = name;
    }

    void check(byte[] bytes, int length) {
        for (int at = 0; at < length; at++) {
            byte next = bytes[at];
            if (previous == '<') {
                sinceTag = 0;
                depth += next == '/' ? -1 : next == '?' || next == '!' ? 0 : 1;
            } else if (previous == '/' && next == '>') {
                depth--;
            }
            previous = next;
            if (++sinceTag > LONGEST_TEXT || depth > DEEPEST) {
                throw new InvalidInputException(
                        Limits.EXCEEDED,
                        "This workbook passes the limit on the nesting or the length of a cell. Save it again from a"
                                + " spreadsheet.",
                        name);
            }
        }
    }
}
