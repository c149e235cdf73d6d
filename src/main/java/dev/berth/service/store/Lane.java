package dev.berth.service.store;

import java.time.Duration;

/**
 * The queues that jobs wait in, each with workers of its own. A job starts in the first lane that takes its size, and
 * moves on if it runs longer than that lane's time slice. So a long search never stands in front of a quick one, although nobody
 * can tell the two apart beforehand.
 *
 * <p>Reruns have two lanes of their own, in which a job waits for its turn: until its market has no lower version that
 * is unfinished. A worker claims the jobs that follow it too, and runs them one on top of the other.
 */
public enum Lane {
    INSTANT(0, 5_000, 250, Duration.ofMillis(100)),
    BRIEF(1, 300_000, 1, Duration.ofSeconds(3)),
    LONG(2, Long.MAX_VALUE, 1, Duration.ofDays(1000)),
    BRIEF_TURN(3, Long.MAX_VALUE, 100, Duration.ofSeconds(3)),
    LONG_TURN(4, Long.MAX_VALUE, 100, Duration.ofDays(1000));

    final int number;
    private final long largest;
    private final int jobsPerClaim;
    private final long timeSliceNanos;

    Lane(int number, long largest, int jobsPerClaim, Duration timeSlice) {
        this.number = number;
        this.largest = largest;
        this.jobsPerClaim = jobsPerClaim;
        this.timeSliceNanos = timeSlice.toNanos();
    }

    public static Lane firstFor(InstanceInfo instance) {
        long size = instance.size().total();
        return size <= INSTANT.largest ? INSTANT : size <= BRIEF.largest ? BRIEF : LONG;
    }

    public int jobsPerClaim() {
        return jobsPerClaim;
    }

    public Lane next() {
        return takesTurns() ? LONG_TURN : this == INSTANT ? BRIEF : LONG;
    }

    public boolean takesTurns() {
        return this == BRIEF_TURN || this == LONG_TURN;
    }

    /** What wakes this lane's workers. */
    public Signal signal() {
        return switch (this) {
            case INSTANT -> Signal.JOB_QUEUED;
            case BRIEF, LONG -> Signal.SLOW_JOB_QUEUED;
            case BRIEF_TURN -> Signal.RERUN_QUEUED;
            case LONG_TURN -> Signal.SLOW_RERUN_QUEUED;
        };
    }

    public long timeSliceNanos() {
        return timeSliceNanos;
    }
}
