package dev.berth.format.text;

import dev.berth.format.source.Source;
import java.util.List;

/** One of the three dictionaries of Python's {@code matching}, with every scalar as the text that was written. */
public record Dictionary(Source source, List<Entry> entries) {
    public record Entry(String key, Value value, int line) {}

    /** A capacity, an id, a list or a tie. */
    public sealed interface Value permits Scalar, Sequence {}

    public record Scalar(String text) implements Value {}

    public record Sequence(List<Value> items) implements Value {}
}
