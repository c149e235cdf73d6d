package dev.berth.solve.part;

/**
 * The bits that describe a slot. In a matching, the slot's agent has exactly one of the first three stances towards the
 * slot's hospital. During a search, the bits say which it may still have.
 */
public final class Stance {
    /** The agent is placed here. */
    public static final int HELD = 1;
    /** The agent is placed worse, or not at all. */
    public static final int ENVIOUS = 2;
    /** The agent is placed better. */
    public static final int ABSENT = 4;

    public static final int ANY = HELD | ENVIOUS | ABSENT;

    /** The pair must not block. Without this mark it may, where the notion sought excuses it. */
    public static final int STRICT = 8;
    /** The pair is certain to block. */
    public static final int BLOCKING = 16;
    /** The agent is certain not to fit, so the hospital need not hear of its moves. */
    public static final int INERT = 32;

    private Stance() {}

    public static boolean has(int stance, int bits) {
        return (stance & bits) != 0;
    }

    public static boolean is(int stance, int only) {
        return (stance & ANY) == only;
    }

    public static boolean isDecided(int stance) {
        return Integer.bitCount(stance & ANY) == 1;
    }
}
