package dev.berth.solve.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.Method;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import dev.berth.solve.part.Stance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves what the best matching of a part is under one notion, or that there is none. It prunes once, and then searches
 * the independent pieces that are left. It works in instalments, and can be given matchings found by other means.
 */
public final class ExactSearch {
    private final Part part;
    private final Stability notion;
    private final Aim aim;
    private final Effort effort;
    private final Domains domains;
    private final Pruning pruning;
    private final List<PieceSearch> pieces = new ArrayList<>();
    private @Nullable Residue residue;
    private @Nullable Method refuter;

    public ExactSearch(Part part, Stability notion, Aim aim, Effort effort) {
        this.part = part;
        this.notion = notion;
        this.aim = aim;
        this.effort = effort;
        domains = new Domains(part);
        for (int slot = 0; notion == Stability.STABLE && slot < part.slotCount(); slot++) {
            domains.mark(slot, Stance.STRICT);
        }
        pruning = new Pruning(part, notion, domains, effort);
    }

    /**
     * Goes on for about this much work. It does not stop at a piece without a matching, so that {@link #partial} gets as
     * far as it can.
     *
     * @param known a matching of the part that has the notion
     */
    public void advance(long work, @Nullable Solution known) {
        if (refuter != null || (residue == null && !prune(work))) {
            return;
        }
        long open = pieces.stream().filter(piece -> piece.prover() == null).count();
        for (PieceSearch piece : pieces) {
            if (known != null && piece.prover() == null) {
                piece.offer(piece.part().project(known.held()), known.method());
            }
            piece.advance(work / Math.max(1, open));
            if (piece.best() == null && piece.prover() != null && refuter == null) {
                refuter = piece.prover();
            }
        }
    }

    /** The method that proved that no matching has the notion, if one did. */
    public @Nullable Method refuter() {
        return refuter;
    }

    /** Whether {@link #best} is proved to meet the aim. */
    public boolean isProved() {
        return residue != null && refuter == null && pieces.stream().allMatch(piece -> piece.prover() != null);
    }

    /** Whether no matching beats {@link #best} even in what the aim need not prove. */
    public boolean isUnbeatable() {
        return isProved() && pieces.stream().allMatch(PieceSearch::brokeTies);
    }

    public @Nullable Solution best() {
        if (residue == null) {
            return null;
        }
        Score score = residue.fixedScore();
        Method method = Method.PRUNING;
        for (PieceSearch piece : pieces) {
            Solution solution = piece.best();
            if (solution == null) {
                return null;
            }
            score = score.plus(solution.score());
            method = method.orLater(solution.method());
        }
        return new Solution(partial(), score, method);
    }

    /** The held slots that are known so far. The agents of unsolved pieces are left out. */
    public Slots partial() {
        Slots held = residue == null ? new Slots(part.slotCount()) : residue.fixed();
        for (PieceSearch piece : pieces) {
            Solution solution = piece.best();
            if (solution != null) {
                piece.part().lift(solution.held(), held);
            }
        }
        return held;
    }

    /** The fewest blocking pairs that a matching can have, if the aim is the fairest, and otherwise its largest size. */
    public Score bound() {
        if (residue == null) {
            return new Score(0, Long.MAX_VALUE, 0);
        }
        Score bound = residue.fixedScore();
        for (PieceSearch piece : pieces) {
            bound = bound.plus(piece.bound());
        }
        return bound;
    }

    private boolean prune(long work) {
        effort.turnTo(Method.PRUNING);
        if (!pruning.propagateUnassumed(effort.spent() + work)) {
            return false;
        }
        residue = domains.failed() ? null : Residue.of(part, domains.stances(), aim, effort);
        if (residue == null) {
            refuter = Method.PRUNING;
            return false;
        }
        for (Residue.Piece piece : residue.pieces()) {
            pieces.add(new PieceSearch(piece, notion, aim, effort));
        }
        return true;
    }
}
