package dev.berth.format.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes tables one after another, a row at a time. */
public interface TableWriter {
    void start(String title, List<String> header) throws IOException;

    /** A string stays that text, a number is written as one, and null is a blank cell. */
    void row(@Nullable Object... cells) throws IOException;
}
