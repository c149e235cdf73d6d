package dev.berth.service.publish;

import java.time.Duration;

/**
 * How many bytes of events the relay sends in one Kafka transaction. A transaction that outlasts the relay's lease or the
 * producer's patience counts for nothing, and on a slow broker the same one would be tried for ever. So the window
 * starts small after every failure, and grows only while transactions are quick.
 */
final class SendWindow {
    private static final int LEAST_BYTES = 64 << 10;
    private static final int MOST_BYTES = 8 << 20;
    private static final int FIRST_BYTES = 256 << 10;

    private final Duration slow;
    private int bytes = FIRST_BYTES;

    /** @param deadline the time after which a transaction is lost */
    SendWindow(Duration deadline) {
        this.slow = deadline.dividedBy(4);
    }

    int bytes() {
        return bytes;
    }

    void transactionTook(Duration time) {
        if (time.compareTo(slow) > 0) {
            bytes = Math.max(LEAST_BYTES, bytes / 2);
        } else if (time.compareTo(slow.dividedBy(2)) < 0) {
            bytes = Math.min(MOST_BYTES, bytes * 2);
        }
    }
}
