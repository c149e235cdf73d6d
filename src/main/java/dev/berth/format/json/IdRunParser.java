package dev.berth.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer;
import dev.berth.market.ids.IdRun;
import java.io.InputStream;

/**
 * Jackson's parser, with a short cut through lists of ids and {@linkplain PlainAgentRow plain rows}, which are nearly all of a large market. The short cut takes only ids of printable ASCII without escapes. It stops before anything else, and Jackson goes on from there with
 * its counts of elements and lines brought up to date, so errors and their places are Jackson's own.
 */
final class IdRunParser extends UTF8StreamJsonParser {
    /** Makes this parser for streams, which must be in UTF-8. */
    static final class Factory extends JsonFactory {
        private static final long serialVersionUID = 1;

        Factory(JsonFactoryBuilder settings) {
            super(settings);
        }

        @Override
        protected JsonParser _createParser(InputStream in, IOContext context) {
            return new IdRunParser(context, _parserFeatures, in, _byteSymbolCanonicalizer.makeChild(_factoryFeatures));
        }
    }

    /** The line of the element that {@link #nextElement} last found, and where that line starts. */
    private int elementLine;

    private int elementLineStart;

    private IdRunParser(IOContext context, int features, InputStream in, ByteQuadsCanonicalizer names) {
        super(context, features, in, null, names, context.allocReadIOBuffer(), 0, 0, 0, true);
    }

    /**
     * Fills the run with the next elements of the array at hand, as far as they are plain ids within the buffer, and
     * steps past them. The run is good until the parser moves on.
     */
    void take(IdRun run) {
        run.startIn(_inputBuffer);
        boolean more = !_tokenIncomplete;
        while (more) {
            more = takeOne(run);
        }
    }

    /** Steps past the next element of the array at hand if it is such a row, within the buffer. The row is good until the parser moves on. */
    boolean take(PlainAgentRow row) {
        int start = _tokenIncomplete ? _inputEnd : nextElement('{');
        int after = row.match(_inputBuffer, start, _inputEnd);
        if (after != PlainAgentRow.NO_MATCH) {
            stepPastElement(after);
        }
        return after != PlainAgentRow.NO_MATCH;
    }

    /** Changes nothing unless it takes an id. */
    private boolean takeOne(IdRun run) {
        byte[] buffer = _inputBuffer;
        int end = _inputEnd;
        int start = nextElement('"') + 1;
        int at = start;
        while (at < end && buffer[at] != '"' && buffer[at] != '\\' && IdRun.isPlain(buffer[at])) {
            at++;
        }
        if (at >= end || buffer[at] != '"' || !run.offer(start, at)) {
            return false;
        }
        stepPastElement(at + 1);
        return true;
    }

    /** Where the next element starts, if it starts with this sign; otherwise the end of the buffer. */
    private int nextElement(char first) {
        byte[] buffer = _inputBuffer;
        int end = _inputEnd;
        boolean needsComma = _parsingContext.hasCurrentIndex();
        elementLine = _currInputRow;
        elementLineStart = _currInputRowStart;
        int at = _inputPtr;
        for (; at < end && buffer[at] != first; at++) {
            byte sign = buffer[at];
            if (sign == ',' && needsComma) {
                needsComma = false;
            } else if (sign == '\n') {
                elementLine++;
                elementLineStart = at + 1;
            } else if (sign != ' ' && sign != '\t' && !(sign == '\r' && at + 1 < end && buffer[at + 1] == '\n')) {
                return end;
            }
        }
        return needsComma ? end : at;
    }

    private void stepPastElement(int after) {
        _parsingContext.expectComma();
        _currInputRow = elementLine;
        _currInputRowStart = elementLineStart;
        _inputPtr = after;
    }
}
