package dev.berth.service.runtime;

import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Shares out the heap among large pieces of work. Small requests do not ask: a quarter of the heap is kept for them and
 * for the service itself. Work that needs more than the rest may run, but only alone.
 */
@Singleton
public final class MemoryBudget {
    private final long heap = Runtime.getRuntime().maxMemory();
    private final long total = heap / 4 * 3;
    private long reserved;

    /** Memory that is set aside until this is closed. */
    public interface Reservation extends AutoCloseable {
        @Override
        void close();
    }

    public long heap() {
        return heap;
    }

    /** The most that {@link #tryReserve} would grant now. */
    public synchronized long available() {
        return reserved == 0 ? Long.MAX_VALUE : total - reserved;
    }

    public synchronized Optional<Reservation> tryReserve(long bytes) {
        if (bytes > available()) {
            return Optional.empty();
        }
        reserved += bytes;
        return Optional.of(() -> release(bytes));
    }

    /** Waits until the memory is free. */
    public synchronized Reservation reserve(long bytes) throws InterruptedException {
        while (bytes > available()) {
            wait();
        }
        return tryReserve(bytes).orElseThrow();
    }

    private synchronized void release(long bytes) {
        reserved -= bytes;
        notifyAll();
    }
}
