package dev.berth.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Findings;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Side;
import dev.berth.market.build.ListsBuilder;
import dev.berth.market.build.Locator;
import dev.berth.market.build.Roster;
import dev.berth.market.ids.IdRun;
import dev.berth.market.text.Text;
import java.io.IOException;
import java.io.InputStream;

/**
 * Splits UTF-8 into words and the signs {@code , ; : ( )}, passing over white space and comments after {@code #}. A word
 * stays in the buffer, so it costs no string. Places are line numbers.
 */
final class Tokens implements Locator {
    static final int WORD = 'w';
    static final int END = -1;
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_WORD = 1 << 12;
    private static final boolean[] ENDS_WORD = new boolean[256];

    static {
        for (byte sign : " \t\r\n\f,;:()#".getBytes(UTF_8)) {
            ENDS_WORD[sign] = true;
        }
    }

    private final InputStream in;
    private final String name;
    private final Findings findings;
    private final byte[] buffer = new byte[BUFFER];
    private final IdRun run = new IdRun();
    private int start;
    private int position;
    private int limit;
    private int kind;
    private int line = 1;
    private boolean afterReturn;

    /** Stands at the first token. */
    Tokens(InputStream in, String name, Findings findings) throws IOException {
        this.in = in;
        this.name = name;
        this.findings = findings;
        next();
    }

    /** {@link #WORD}, {@link #END} or the sign itself. */
    int kind() {
        return kind;
    }

    int line() {
        return line;
    }

    String word() {
        return new String(buffer, start, position - start, UTF_8);
    }

    boolean isWordStartingWith(char first) {
        return kind == WORD && buffer[start] == first;
    }

    /** The word's handle. */
    int mentionIn(Roster roster) {
        return roster.mention(buffer, start, position);
    }

    /** Declares the word with an amount of 1 and steps past it, if a comma follows at once. It returns whether it did. */
    boolean declareBeforeComma(Roster roster) throws IOException {
        boolean bare = position < limit && buffer[position] == ',';
        if (bare) {
            roster.declare(buffer, start, position, 1, line);
            next();
        }
        return bare;
    }

    /** Appends the word to the open list, and steps past it. */
    void addTo(ListsBuilder lists, boolean tiedWithPrevious) throws IOException {
        lists.add(buffer, start, position, tiedWithPrevious);
        next();
    }

    /**
     * A short cut through a list such as {@code a1, a2, a3;}. It appends each word that is a plain id and has a comma or a
     * semicolon after it on its line, and steps past the word and the comma. It returns whether it took any.
     */
    boolean addRunTo(ListsBuilder lists) throws IOException {
        if (kind != WORD) {
            return false;
        }
        run.startIn(buffer);
        int at = start;
        for (int after = offerWord(at); after >= 0; after = offerWord(at)) {
            at = after;
        }
        if (run.count() > 0) {
            lists.addAll(run);
            position = at;
            next();
        }
        return run.count() > 0;
    }

    /** Offers the run the word that starts here. Returns where the token after it and its comma starts, or -1. */
    private int offerWord(int from) {
        int to = from;
        while (to < limit && IdRun.isPlain(buffer[to]) && !ENDS_WORD[buffer[to]]) {
            to++;
        }
        int sign = afterBlanks(to);
        if (sign == limit
                || (buffer[sign] != ',' && buffer[sign] != ';')
                || buffer[from] == '@'
                || !run.offer(from, to)) {
            return -1;
        }
        return buffer[sign] == ',' ? afterBlanks(sign + 1) : sign;
    }

    private int afterBlanks(int from) {
        int at = from;
        while (at < limit && buffer[at] == ' ') {
            at++;
        }
        return at;
    }

    void next() throws IOException {
        if (!skipSpace()) {
            kind = END;
            return;
        }
        // With a whole word in the buffer, the loop below need not refill it.
        if (limit - position < LONGEST_WORD) {
            refill();
        }
        start = position;
        int at = position;
        while (at < limit && !ENDS_WORD[buffer[at] & 0xFF]) {
            at++;
        }
        kind = at == start ? buffer[at++] : WORD;
        position = at;
        if (at - start >= LONGEST_WORD) {
            throw expected("a shorter word");
        }
    }

    /** Steps past the token if it is this sign. */
    boolean accept(char sign) throws IOException {
        boolean found = kind == sign;
        if (found) {
            next();
        }
        return found;
    }

    void expect(char sign) throws IOException {
        if (!accept(sign)) {
            throw expected(Text.quote(String.valueOf(sign)));
        }
    }

    /** Steps past a word, which must be there. */
    String take(String meaning) throws IOException {
        if (kind != WORD) {
            throw expected(meaning);
        }
        String word = word();
        next();
        return word;
    }

    InvalidInputException expected(String what) {
        String found = kind == END ? "the end of the file" : Text.quote(word());
        return findings.fatal("invalid-syntax", "Found " + found + " where " + what + " must stand.", where(line));
    }

    String where(long lineNumber) {
        return name + " line " + lineNumber;
    }

    @Override
    public String id(Side side, long place) {
        return where(place);
    }

    @Override
    public String amount(Side side, long place) {
        return where(place);
    }

    @Override
    public String entry(long place, int entry, int position, int member) {
        return where(place) + ", entry " + (entry + 1);
    }

    private boolean skipSpace() throws IOException {
        boolean inComment = false;
        while (position < limit || refill()) {
            byte next = buffer[position];
            if (next == '\n' || next == '\r') {
                line += next == '\n' && afterReturn ? 0 : 1;
                inComment = false;
            } else if (next == '#') {
                inComment = true;
            } else if (!inComment && next != ' ' && next != '\t' && next != '\f') {
                afterReturn = false;
                return true;
            }
            afterReturn = next == '\r';
            position++;
        }
        return false;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        limit += in.readNBytes(buffer, limit, BUFFER - limit);
        return limit > 0;
    }
}
