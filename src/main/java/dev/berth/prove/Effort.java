package dev.berth.prove;

import dev.berth.solve.WorkCounter;
import dev.berth.verify.certificate.Facts;
import java.util.function.BooleanSupplier;

/** Passes the work of deducing on to a search's counter, and ends attempts that take more than they were allowed. */
final class Effort {
    private final Facts facts;
    private final WorkCounter counter;
    private long counted;
    private long until = Long.MAX_VALUE;

    private static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    Effort(Facts facts, WorkCounter counter) {
        this.facts = facts;
        this.counter = counter;
        counted = facts.work();
    }

    /** Counts what was deduced since the last call, and some other work. */
    void spend(long other) {
        counter.spend(facts.work() - counted + other);
        counted = facts.work();
        if (counter.spent() > until) {
            throw new Exhausted();
        }
    }

    long spent() {
        return counter.spent();
    }

    /** Ends the attempt at hand, as if its work had run out, unless it may go on. */
    void giveUpUnless(boolean mayGoOn) {
        if (!mayGoOn) {
            throw new Exhausted();
        }
    }

    /** Whether the attempt succeeds with at most this much work. Whatever it supposes is taken back afterwards. */
    boolean within(long work, BooleanSupplier attempt) {
        long outer = until;
        until = Math.min(outer, counter.spent() + Math.min(work, Long.MAX_VALUE / 2));
        int mark = facts.open();
        try {
            return attempt.getAsBoolean();
        } catch (Exhausted exhausted) {
            if (counter.spent() > outer) {
                throw exhausted;
            }
            return false;
        } finally {
            facts.close(mark);
            until = outer;
        }
    }
}
