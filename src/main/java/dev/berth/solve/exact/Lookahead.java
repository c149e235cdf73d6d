package dev.berth.solve.exact;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;

import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Stance;

/**
 * Chooses the question to branch on: is this agent held at its best remaining choice, or envious? It tries both answers
 * for the first such slots of each hospital, and takes the slot whose two answers decide the most. An answer that
 * pruning refutes settles its question at once.
 */
final class Lookahead {
    private static final int TRIALS_PER_HOSPITAL = 2;
    private static final int REFUTED = -1;

    private final Part part;
    private final Domains domains;
    private final Pruning pruning;
    private final Effort effort;
    private byte[] saved;

    Lookahead(Part part, Domains domains, Pruning pruning, Effort effort) {
        this.part = part;
        this.domains = domains;
        this.pruning = pruning;
        this.effort = effort;
        saved = domains.stances().clone();
    }

    /** The open slot that stands highest in its hospital's list, or {@link Part#NONE} if all are decided. */
    static int highestOpen(Part part, byte[] stances) {
        int best = Part.NONE;
        int bestRivals = Integer.MAX_VALUE;
        for (int hospital = 0; hospital < part.hospitalCount(); hospital++) {
            int rivals = 0;
            for (int slot = part.start(hospital); slot < part.end(hospital) && rivals < bestRivals; slot++) {
                if (Stance.is(stances[slot], HELD | ENVIOUS)) {
                    best = slot;
                    bestRivals = rivals;
                }
                rivals += (stances[slot] & (HELD | ABSENT)) == (HELD | ABSENT) ? 1 : 0;
            }
        }
        return best;
    }

    /** An open slot, or {@link Part#NONE} if all are decided or the domains have failed. */
    int choose(long until) {
        int best = Part.NONE;
        long bestYield = 0;
        for (int hospital = 0; hospital < part.hospitalCount() && effort.spent() < until; hospital++) {
            int trials = 0;
            for (int slot = part.start(hospital); slot < part.end(hospital) && trials < TRIALS_PER_HOSPITAL; slot++) {
                if (!Stance.is(saved[slot], HELD | ENVIOUS)) {
                    continue;
                }
                trials++;
                long ifHeld = attempt(slot, HELD);
                long ifEnvious = ifHeld == REFUTED ? 0 : attempt(slot, ENVIOUS);
                if (ifHeld == REFUTED || ifEnvious == REFUTED) {
                    domains.narrow(slot, ifHeld == REFUTED ? ENVIOUS : HELD);
                    if (!pruning.propagate()) {
                        return Part.NONE;
                    }
                    saved = domains.stances().clone();
                    domains.restore(saved);
                } else if (ifHeld * ifEnvious > bestYield) {
                    best = slot;
                    bestYield = ifHeld * ifEnvious;
                }
            }
        }
        return best != Part.NONE && Stance.is(saved[best], HELD | ENVIOUS) ? best : highestOpen(part, saved);
    }

    private long attempt(int slot, int stance) {
        int before = domains.changes();
        domains.narrow(slot, stance);
        long changes = pruning.propagate() ? domains.changes() - before : REFUTED;
        domains.restore(saved);
        effort.spend(1 + saved.length / 64);
        return changes;
    }
}
