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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best matching of a piece, or proves that none beats a given score, unless its work runs out first.
 *
 * <p>It assumes that one agent is held at its best remaining choice, and then that it is not. After each assumption it
 * prunes, and solves the pieces of the {@link Residue} one by one, so independent doubts add up and do not multiply.
 * Its recursion is bounded by {@link #DEEPEST}; a search that would go deeper counts as incomplete.
 */
final class BranchAndBound {
    private static final int DEEPEST = 250;
    /** Each level keeps a copy of its piece, so this bounds the memory. */
    private static final int MOST_SLOTS_ON_PATH = 2_000_000;

    private static final Score ONE_MORE_PAIR = new Score(1, 0, 0);

    private final Stability notion;
    private final Aim aim;
    private final boolean breaksTies;
    private final Effort effort;
    private final long until;
    private int depth;
    private int slotsOnPath;
    private boolean complete = true;

    /** With {@code breaksTies} it optimises the whole score, and otherwise only what the aim must prove. */
    BranchAndBound(Stability notion, Aim aim, boolean breaksTies, Effort effort, long work) {
        this.notion = notion;
        this.aim = aim;
        this.breaksTies = breaksTies;
        this.effort = effort;
        this.until = effort.spent() + work;
    }

    /** Reports each improvement on the known matching, and says whether the last one is proved best. */
    boolean search(Residue.Piece piece, @Nullable Solution known, Consumer<Solution> improvements) {
        branch(piece, known == null ? Score.WORST : hurdle(known.score()), improvements);
        return complete;
    }

    private Score hurdle(Score score) {
        return breaksTies ? score : score.hurdle(aim);
    }

    private @Nullable Solution branch(Residue.Piece piece, Score toBeat, Consumer<Solution> improvements) {
        Part part = piece.part();
        if (!piece.bound().beats(toBeat)) {
            return null;
        }
        if (effort.spent() >= until || depth == DEEPEST || slotsOnPath + part.slotCount() > MOST_SLOTS_ON_PATH) {
            complete = false;
            return null;
        }
        effort.spend(100);
        Domains domains = new Domains(part);
        Pruning pruning = new Pruning(part, notion, domains, effort);
        boolean lastPair = forbidMorePairs(piece, toBeat, domains);
        if (!pruning.propagate()) {
            return null;
        }
        int slot = notion != Stability.OCCUPANCY || lastPair
                ? new Lookahead(part, domains, pruning, effort).choose(until)
                : Lookahead.highestOpen(part, domains.stances());
        if (domains.failed()) {
            return null;
        }
        byte[] saved = domains.stances().clone();
        Solution best = null;
        Score hurdle = toBeat;
        for (int stance : slot == Part.NONE ? new int[] {Stance.ANY} : new int[] {Stance.HELD, Stance.ENVIOUS}) {
            domains.restore(saved);
            if (slot != Part.NONE) {
                domains.narrow(slot, stance);
            }
            boolean promising = piece.bound().beats(hurdle) && pruning.propagate();
            Residue residue = promising ? Residue.of(part, domains.stances(), aim, effort) : null;
            Solution found = residue == null ? null : descend(part, residue, hurdle);
            if (found != null) {
                best = found;
                hurdle = hurdle(found.score());
                improvements.accept(found);
            }
        }
        return best;
    }

    /** If one more blocking pair would lose, demands stability of all pairs that are not already sure to block. */
    private boolean forbidMorePairs(Residue.Piece piece, Score toBeat, Domains domains) {
        if (aim != Aim.FAIREST || piece.bound().plus(ONE_MORE_PAIR).beats(toBeat)) {
            return false;
        }
        for (int slot = 0; slot < piece.part().slotCount(); slot++) {
            domains.mark(slot, Stance.has(domains.stances()[slot], Stance.BLOCKING) ? 0 : Stance.STRICT);
        }
        return true;
    }

    /** Solves the pieces in turn. Each must do well enough to win even if all later ones reach their bounds. */
    private @Nullable Solution descend(Part part, Residue residue, Score toBeat) {
        Score total = residue.fixedScore();
        for (Residue.Piece piece : residue.pieces()) {
            total = total.plus(piece.bound());
        }
        if (!total.beats(toBeat)) {
            return null;
        }
        Slots held = residue.fixed();
        for (Residue.Piece piece : residue.pieces()) {
            Score others = total.minus(piece.bound());
            depth++;
            slotsOnPath += part.slotCount();
            Solution found = branch(piece, toBeat.minus(others), improvement -> {});
            slotsOnPath -= part.slotCount();
            depth--;
            if (found == null) {
                return null;
            }
            piece.part().lift(found.held(), held);
            total = others.plus(found.score());
        }
        return new Solution(held, total, Method.BRANCH_AND_BOUND);
    }
}
