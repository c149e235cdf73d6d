package dev.berth.solve;

/**
 * Counts the work of one search, in units of about one list entry visited. Searches budget by this count and never by
 * the clock, so they take the same path on every machine. The clock can only end them.
 */
public final class WorkCounter {
    /** Roughly what one core does in a millisecond. */
    public static final long MILLISECOND = 100_000;

    private final Deadline deadline;
    private final long workBetweenChecks;
    private long spent;
    private long nextCheck;

    /** The deadline is checked each time that this much work has been done. */
    public WorkCounter(Deadline deadline, long workBetweenChecks) {
        this.deadline = deadline;
        this.workBetweenChecks = workBetweenChecks;
        nextCheck = workBetweenChecks;
    }

    /** A counter for the little that must still be done once the deadline is reached. */
    public static WorkCounter withoutDeadline() {
        return new WorkCounter(() -> false, Long.MAX_VALUE);
    }

    /** A counter that starts at 0, and checks another deadline as often as this one does. */
    WorkCounter fresh(Deadline otherDeadline) {
        return new WorkCounter(otherDeadline, workBetweenChecks);
    }

    /** Adds to the count, and throws {@link CutShort} if the search must end. */
    public void spend(long work) {
        spent += work;
        if (spent >= nextCheck) {
            nextCheck = spent + workBetweenChecks;
            deadline.check();
        }
    }

    public long spent() {
        return spent;
    }
}
