package dev.berth.generate;

import java.util.Random;

/** Random numbers that are the same in every version of Java. */
final class Seeds {
    private Seeds() {}

    /** The seed is scrambled first, since {@link Random} starts alike for neighbouring seeds. */
    static Random random(long seed) {
        long mixed = (seed + 1) * 0x9e3779b97f4a7c15L;
        return new Random(mixed ^ mixed >>> 29);
    }
}
