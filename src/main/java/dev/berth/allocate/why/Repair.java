package dev.berth.allocate.why;

import dev.berth.market.rules.LimitId;
import java.util.List;

/**
 * Further seats with which a market has a stable matching. The market was solved with them, and the verifier confirmed
 * that matching. More seats than these need not do as well.
 */
public record Repair(List<ExtraSeats> additions) {
    /** So many more seats for one limit. */
    public record ExtraSeats(LimitId limit, int seats) {}

    public Repair {
        additions = List.copyOf(additions);
    }

    public long seats() {
        return additions.stream().mapToLong(ExtraSeats::seats).sum();
    }
}
