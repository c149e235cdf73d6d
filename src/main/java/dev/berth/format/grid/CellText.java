package dev.berth.format.grid;

import dev.berth.market.ids.Ids;
import java.util.List;

/**
 * Ids in the cells of delimited text. Reading undoes what spreadsheets do to them. Writing puts an apostrophe before
 * any that a spreadsheet would run as a formula or that reading would change, so that every id comes back as it was.
 */
public final class CellText {
    private static final String FORMULA_STARTS = "=+-@\t\r＝＋－＠";

    private static final List<String> TOTALS =
            List.of("total", "total:", "totals", "grand total", "sum", "summe", "gesamt", "合計");

    private CellText() {}

    public static String read(String cell) {
        String text = strip(cell);
        if (text.startsWith("'") && text.length() <= 2 * Ids.LONGEST) {
            boolean closed = text.endsWith("'") && endsInSpace(text);
            String guarded = text.substring(1, text.length() - (closed ? 1 : 0));
            return needsGuard(guarded) ? guarded : text;
        }
        return withoutZeroFraction(text);
    }

    /** An id that ends in a space gets a second apostrophe after it. */
    public static String write(String id) {
        return needsGuard(id) ? "'" + id + (endsInSpace(id) ? "'" : "") : id;
    }

    /** Drops no-break and zero-width spaces too, which come with text pasted from a web page. */
    public static String strip(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    public static boolean isError(String text) {
        return text.startsWith("#") && text.matches("#(N/A|NAME\\?|(NULL|DIV/0|VALUE|REF|NUM|SPILL|CALC)!)");
    }

    /** Whether the first cell of a row makes it a comment. A line without delimiters needs no space after the sign. */
    static boolean startsComment(String cell, boolean alone) {
        if (cell.isEmpty() || (cell.charAt(0) != '#' && cell.charAt(0) != '/')) {
            return false;
        }
        return cell.matches("(?s)(# |##|// ).*") || (alone && cell.matches("(?s)(#|//)(\\D.*)?"));
    }

    /** Whether this labels the sum below a column. */
    public static boolean isTotal(String text) {
        for (String total : TOTALS) {
            if (total.equalsIgnoreCase(text)) {
                return true;
            }
        }
        return false;
    }

    private static boolean needsGuard(String id) {
        return !id.isEmpty()
                && !isCode(id)
                && (FORMULA_STARTS.indexOf(id.charAt(0)) >= 0
                        || isError(id)
                        || isTotal(id)
                        || startsComment(id, false)
                        || !read(id).equals(id));
    }

    /** Whether this has only ASCII letters and digits, and ends in a digit. Most ids are such, and none needs a guard. */
    public static boolean isCode(String id) {
        boolean digit = false;
        for (int at = 0; at < id.length(); at++) {
            char sign = id.charAt(at);
            digit = sign >= '0' && sign <= '9';
            if (!digit && !(sign >= 'a' && sign <= 'z') && !(sign >= 'A' && sign <= 'Z')) {
                return false;
            }
        }
        return digit;
    }

    /** Whether the last character that is not an apostrophe is a space. */
    private static boolean endsInSpace(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == '\'') {
            end--;
        }
        return end > 0 && isSpace(text.charAt(end - 1));
    }

    private static boolean isSpace(char character) {
        return character <= ' '
                ? Character.isWhitespace(character)
                : character >= 0xA0 && (Character.isSpaceChar(character) || character == 0x200B || character == 0xFEFF);
    }

    /** Turns 1.0 and 1,00 into 1. Three zeros may be thousands, and no spreadsheet writes a number as 007.0. */
    private static String withoutZeroFraction(String text) {
        int digits = 0;
        while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            digits++;
        }
        if (digits == 0 || digits == text.length() || (digits > 1 && text.charAt(0) == '0')) {
            return text;
        }
        return switch (text.substring(digits)) {
            case ".0", ",0", ".00", ",00" -> text.substring(0, digits);
            default -> text;
        };
    }
}
