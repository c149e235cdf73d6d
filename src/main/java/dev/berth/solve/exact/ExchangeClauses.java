package dev.berth.solve.exact;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import dev.berth.market.Stability;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Stance;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The two weaker notions as Horn clauses. Going up a hospital's list, one Boolean for each value says that the worse
 * agents can change the load by that much: occupants by leaving and, for coalitions, envious agents by joining. An
 * envious agent must not be able to turn such a change into a gain between 0 and the free seats.
 */
final class ExchangeClauses {
    private final CpModel model;
    private final Part part;
    private final boolean coalitions;
    private final byte[] stances;
    private final Literal[] held;
    private final Literal[] envious;
    private long clauses;

    ExchangeClauses(CpModel model, Part part, Stability notion, Literal[] held, Literal[] envious) {
        this.model = model;
        this.part = part;
        this.coalitions = notion == Stability.FIRST_COALITION;
        this.stances = part.stances();
        this.held = held;
        this.envious = envious;
    }

    /** Adds one hospital's clauses, or gives up and returns false once all hospitals together have too many. */
    boolean add(int hospital, LinearExpr load, int mostClauses) {
        int top = part.end(hospital);
        long largest = 0;
        for (int slot = part.end(hospital) - 1; slot >= part.start(hospital); slot--) {
            top = isLenient(slot) ? slot : top;
            largest = Math.max(largest, part.size(slot));
        }
        // In a smallest coalition no part of those who join matches a part of those who leave, which bounds both sums.
        long widest = coalitions ? Math.min(part.capacity(hospital), largest * largest + largest) : largest;
        Map<Long, Literal> freeSeats = new HashMap<>();
        Map<Long, Literal> changes = new TreeMap<>(Map.of(0L, model.trueLiteral()));
        for (int slot = part.end(hospital) - 1; slot >= top && clauses <= mostClauses; slot--) {
            if (isLenient(slot)) {
                forbidGains(slot, changes, load, freeSeats);
            }
            changes = slot > top ? pass(slot, changes, widest) : changes;
        }
        return clauses <= mostClauses;
    }

    private boolean isLenient(int slot) {
        return (stances[slot] & (Stance.ENVIOUS | Stance.STRICT)) == Stance.ENVIOUS;
    }

    private void forbidGains(int slot, Map<Long, Literal> changes, LinearExpr load, Map<Long, Literal> freeSeats) {
        changes.forEach((change, reachable) -> {
            long gain = change + part.size(slot);
            // With a larger gain, the agent alone fits into the free seats.
            if (gain >= 0 && change <= 0) {
                Literal fits = freeSeats.computeIfAbsent(gain, seats -> {
                    BoolVar free = model.newBoolVar("");
                    model.addGreaterThan(load, part.room(slot) - seats).onlyEnforceIf(free.not());
                    return free;
                });
                addClause(envious[slot].not(), reachable.not(), fits.not());
            }
        });
    }

    private Map<Long, Literal> pass(int slot, Map<Long, Literal> changes, long widest) {
        Map<Long, Literal> next = new TreeMap<>(changes);
        changes.forEach((change, reachable) -> {
            long afterLeaving = change - part.size(slot);
            long afterJoining = change + part.size(slot);
            if (Stance.has(stances[slot], Stance.HELD) && afterLeaving >= -widest) {
                addClause(reachable.not(), held[slot].not(), widen(afterLeaving, changes, next));
            }
            if (coalitions && Stance.has(stances[slot], Stance.ENVIOUS) && afterJoining <= widest) {
                addClause(reachable.not(), envious[slot].not(), widen(afterJoining, changes, next));
            }
        });
        return next;
    }

    /** The Boolean for this change above the slot. It is a new one, which the one from below implies. */
    private Literal widen(long change, Map<Long, Literal> below, Map<Long, Literal> above) {
        Literal old = below.get(change);
        Literal current = above.get(change);
        if (current != null && (old == null || current.getIndex() != old.getIndex())) {
            return current;
        }
        Literal fresh = model.newBoolVar("");
        if (old != null) {
            addClause(old.not(), fresh);
        }
        above.put(change, fresh);
        return fresh;
    }

    private void addClause(Literal... literals) {
        model.addBoolOr(literals);
        clauses++;
    }
}
