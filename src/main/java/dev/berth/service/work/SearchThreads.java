package dev.berth.service.work;

import dev.berth.service.store.Lane;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Shares this replica's cores among its searches. A job in a quick lane has one thread. The long searches divide the
 * cores between them, and leave one to the quick lanes while those have had work of late.
 */
final class SearchThreads {
    /** Quick jobs take milliseconds, so a core is kept for them between one and the next. */
    private static final long QUIET_NANOS = Duration.ofSeconds(2).toNanos();

    private final int cores;
    private final LongSupplier nanoTime;
    private final AtomicInteger longSearches = new AtomicInteger();
    private final AtomicInteger quickSearches = new AtomicInteger();
    private volatile long quickEnded;

    SearchThreads(int cores, LongSupplier nanoTime) {
        this.cores = cores;
        this.nanoTime = nanoTime;
        quickEnded = nanoTime.getAsLong() - QUIET_NANOS;
    }

    /** Counts a search for as long as it runs. */
    <T> T during(Lane lane, Supplier<T> search) {
        AtomicInteger searches = isLong(lane) ? longSearches : quickSearches;
        searches.incrementAndGet();
        try {
            return search.get();
        } finally {
            if (!isLong(lane)) {
                quickEnded = nanoTime.getAsLong();
            }
            searches.decrementAndGet();
        }
    }

    /** The threads that a search in this lane may keep busy now. */
    int allowedIn(Lane lane) {
        if (!isLong(lane)) {
            return 1;
        }
        int recent = nanoTime.getAsLong() - quickEnded < QUIET_NANOS ? 1 : 0;
        int free = cores - Math.max(recent, quickSearches.get());
        return Math.max(1, free / Math.max(1, longSearches.get()));
    }

    private static boolean isLong(Lane lane) {
        return lane == Lane.LONG || lane == Lane.LONG_TURN;
    }
}
