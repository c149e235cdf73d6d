package dev.berth.solve;

import java.util.function.BooleanSupplier;

/**
 * Counts the work of one search, in units of about one list entry visited. Searches steer by this count and never by
 * the clock, so they take the same path on every machine. The clock can only end them.
 */
public final class Effort {
    /** Roughly what one core does in a millisecond. */
    public static final long MILLISECOND = 100_000;

    private final BooleanSupplier mustStop;
    private final long workBetweenChecks;
    private long spent;
    private long nextCheck;
    private Method method = Method.LARGEST_FIRST;
    private boolean missedCpSat;

    /** The condition is asked on the searching thread, each time that this much work has been done. */
    public Effort(BooleanSupplier mustStop, long workBetweenChecks) {
        this.mustStop = mustStop;
        this.workBetweenChecks = workBetweenChecks;
        nextCheck = workBetweenChecks;
    }

    /** Adds to the count, and throws {@link CutShort} if the search must end. */
    public void spend(long work) {
        spent += work;
        if (spent >= nextCheck) {
            nextCheck = spent + workBetweenChecks;
            check();
        }
    }

    /** Throws {@link CutShort} if the search must end. */
    public void check() {
        if (mustStop.getAsBoolean()) {
            throw new CutShort();
        }
    }

    public long spent() {
        return spent;
    }

    /** Notes which method is at work, for reports of progress. */
    public void turnTo(Method newMethod) {
        method = newMethod;
    }

    public Method method() {
        return method;
    }

    /** Notes that the search wanted CP-SAT, and that its native library could not be loaded. */
    public void missCpSat() {
        missedCpSat = true;
    }

    public boolean missedCpSat() {
        return missedCpSat;
    }
}
