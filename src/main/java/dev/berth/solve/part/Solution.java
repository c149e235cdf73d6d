package dev.berth.solve.part;

import dev.berth.solve.Method;
import org.jspecify.annotations.Nullable;

/** A matching of one part, as its held slots, and the method that found it. */
public record Solution(Slots held, Score score, Method method) {
    /** The better of the two; the first if they are equal. */
    public static @Nullable Solution better(@Nullable Solution first, @Nullable Solution second) {
        return first == null || (second != null && second.score.beats(first.score)) ? second : first;
    }
}
