package dev.berth.solve.exact;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.BLOCKING;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;
import static dev.berth.solve.part.Stance.INERT;
import static dev.berth.solve.part.Stance.STRICT;

import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Split;
import dev.berth.solve.part.Stance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What pruning leaves of a part: the slots that are certainly held, and independent pieces. Any matchings of the pieces,
 * together with those slots, form a matching of the part, and each of its matchings arises so.
 *
 * <p>A slot is left out only if the slots above it already guarantee all that it demands. A hospital that may yet
 * excuse a pair is kept whole, since excuses depend on the slots below.
 */
final class Residue {
    /** An independent piece, and a score that none of its matchings beats. */
    record Piece(Part part, Score bound) {}

    private final Part part;
    private final Aim aim;
    private final byte[] stances;
    private final byte[] fates;
    /** For each hospital, the most seats that its bound slots can fill. */
    private final int[] mostBound;

    private final LoadBits bits = new LoadBits();
    private final LoadRanges ranges = new LoadRanges();
    private final List<Piece> pieces = new ArrayList<>();
    private long blocking;
    private Score fixedScore = Score.ZERO;

    private Residue(Part part, byte[] stances, Aim aim) {
        this.part = part;
        this.aim = aim;
        this.stances = stances.clone();
        fates = new byte[part.slotCount()];
        mostBound = new int[part.hospitalCount()];
    }

    /** Takes stances that pruning has finished with. Null if it turns out that no matching has them. */
    static @Nullable Residue of(Part part, byte[] stances, Aim aim, Effort effort) {
        Residue residue = new Residue(part, stances, aim);
        for (int hospital = 0; hospital < part.hospitalCount(); hospital++) {
            effort.spend(2L * (part.end(hospital) - part.start(hospital)));
            if (!residue.survey(hospital)) {
                return null;
            }
        }
        residue.fixedScore = part.score(residue.fixed(), Aim.LARGEST).plus(new Score(residue.blocking, 0, 0));
        for (Part piece : Split.of(part, residue.stances, residue.fates, effort)) {
            residue.pieces.add(new Piece(piece, residue.bound(piece)));
        }
        return residue;
    }

    /** A new set of the held slots that lie in no piece. */
    Slots fixed() {
        return Split.fixed(fates);
    }

    Score fixedScore() {
        return fixedScore;
    }

    List<Piece> pieces() {
        return pieces;
    }

    private boolean survey(int hospital) {
        boolean lenient = false;
        boolean decided = true;
        for (int slot = part.start(hospital); slot < part.end(hospital); slot++) {
            lenient |= (stances[slot] & (ENVIOUS | STRICT)) == ENVIOUS;
            decided &= Stance.isDecided(stances[slot]);
        }
        ReachableLoads loads = part.capacity(hospital) <= LoadBits.LARGEST_CAPACITY ? bits : ranges;
        loads.reset();
        int fixedLoad = 0;
        int lastBinding = Part.NONE;
        for (int slot = part.start(hospital); slot < part.end(hospital); slot++) {
            int stance = stances[slot];
            if (Stance.is(stance, ABSENT) || Stance.has(stance, INERT)) {
                continue;
            }
            boolean binding = lenient ? !decided : isBinding(slot, loads);
            if (Stance.is(stance, ENVIOUS) && loads.most() <= part.room(slot) - part.size(slot) && aim == Aim.FAIREST) {
                stances[slot] = (byte) (stance | BLOCKING);
                blocking += binding ? 0 : 1;
            }
            if (!pass(slot, loads)) {
                return false;
            }
            if (binding) {
                fates[slot] = Split.BOUND;
                lastBinding = slot;
                mostBound[hospital] = loads.most() - fixedLoad;
            } else if (Stance.is(stance, HELD)) {
                fates[slot] = Split.FIXED;
                fixedLoad += part.size(slot);
            } else if (Stance.has(stance, HELD)) {
                fates[slot] = Split.LOOSE;
            }
        }
        for (int slot = part.start(hospital); slot < lastBinding; slot++) {
            fates[slot] = fates[slot] == Split.LOOSE ? Split.BOUND : fates[slot];
        }
        return true;
    }

    /** Whether the slots above leave loads at which one of this slot's stances is not allowed. */
    private boolean isBinding(int slot, ReachableLoads loads) {
        int mostAdmitting = part.room(slot) - part.size(slot);
        return (Stance.has(stances[slot], HELD) && loads.most() > mostAdmitting)
                || (Stance.has(stances[slot], ENVIOUS) && loads.least() <= mostAdmitting);
    }

    private boolean pass(int slot, ReachableLoads loads) {
        int stance = stances[slot];
        int mostAdmitting = part.room(slot) - part.size(slot);
        int leastStaying = Stance.has(stance, ABSENT) || !Stance.has(stance, STRICT) ? 0 : mostAdmitting + 1;
        int mostStaying = Stance.is(stance, HELD) ? -1 : loads.most();
        int admitTo = Stance.has(stance, HELD) ? mostAdmitting : -1;
        if (!loads.meets(leastStaying, mostStaying) && !loads.meets(0, admitTo)) {
            return false;
        }
        loads.pass(leastStaying, mostStaying, 0, admitTo, part.size(slot));
        return true;
    }

    /** Every agent at its best remaining choice, unless the hospitals cannot hold that many seats. */
    private Score bound(Part piece) {
        long sureBlocking = 0;
        long demand = 0;
        long merit = 0;
        long supply = 0;
        for (int slot = 0; slot < piece.slotCount(); slot++) {
            int origin = piece.origin(slot);
            sureBlocking += Stance.has(stances[origin], BLOCKING) ? 1 : 0;
            if ((stances[origin] & (HELD | ABSENT)) == HELD) {
                demand += piece.size(slot);
                merit += piece.merit(slot);
            }
            if (fates[origin] == Split.LOOSE) {
                supply += piece.size(slot);
            } else if (slot == piece.start(piece.hospital(slot))) {
                supply += mostBound[part.hospital(origin)];
            }
        }
        return new Score(sureBlocking, Math.min(demand, supply), merit);
    }
}
