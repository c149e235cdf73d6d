package dev.berth.solve.exact;

import dev.berth.market.Stability;
import dev.berth.solve.Aim;
import dev.berth.solve.Effort;
import dev.berth.solve.Method;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import org.jspecify.annotations.Nullable;

/** The exact search of one piece: branch and bound first, and CP-SAT as well once that has had a fair chance. */
final class PieceSearch {
    /** What the first attempt may spend on the whole score, ties included. Later ones only prove the aim. */
    private static final long TIE_BREAKING_WORK = 2_000_000;
    /** About half a second, which is what loading CP-SAT costs. */
    private static final long LEAST_WORK_FOR_CP_SAT = 100_000_000;
    /** The most slots that are worth a proof, when pruning is strong and when it is weak. */
    private static final int LARGEST_STRICT_PIECE = 100_000;

    private static final int LARGEST_LENIENT_PIECE = 3_000;

    private final Residue.Piece piece;
    private final Stability notion;
    private final Aim aim;
    private final Effort effort;
    private @Nullable Solution best;
    private @Nullable Method prover;
    private boolean triedTies;
    private boolean brokeTies;
    private boolean fitsCpSat = true;

    PieceSearch(Residue.Piece piece, Stability notion, Aim aim, Effort effort) {
        this.piece = piece;
        this.notion = notion;
        this.aim = aim;
        this.effort = effort;
    }

    Part part() {
        return piece.part();
    }

    @Nullable
    Solution best() {
        return best;
    }

    /** The method that finished the search, if one has. */
    @Nullable
    Method prover() {
        return prover;
    }

    /** Whether the search finished on the whole score. */
    boolean brokeTies() {
        return brokeTies;
    }

    /** A score that no matching beats in blocking pairs and, unless the aim is the fairest, in size. */
    Score bound() {
        return prover != null && best != null && aim != Aim.ANY ? best.score() : piece.bound();
    }

    void offer(Slots held, Method method) {
        Solution offered = new Solution(held, part().score(held, aim), method);
        best = Solution.better(best, offered);
    }

    void advance(long work) {
        if (prover != null) {
            return;
        }
        boolean small =
                part().slotCount() <= (notion == Stability.OCCUPANCY ? LARGEST_LENIENT_PIECE : LARGEST_STRICT_PIECE);
        if (!triedTies && small) {
            triedTies = true;
            branch(true, TIE_BREAKING_WORK);
            brokeTies = prover != null;
        }
        if (prover == null && best != null && !piece.bound().beats(best.score().hurdle(aim))) {
            prover = Method.PRUNING;
        }
        if (prover == null && small) {
            branch(false, work);
        }
        if (prover == null && small && fitsCpSat && work >= LEAST_WORK_FOR_CP_SAT) {
            askCpSat(work);
        }
    }

    private void branch(boolean breaksTies, long work) {
        effort.turnTo(Method.BRANCH_AND_BOUND);
        BranchAndBound search = new BranchAndBound(notion, aim, breaksTies, effort, work);
        if (search.search(piece, best, found -> best = found)) {
            prover = Method.BRANCH_AND_BOUND;
        }
    }

    private void askCpSat(long work) {
        effort.turnTo(Method.CP_SAT);
        CpSat.Ending ending =
                CpSat.improve(part(), notion, aim, best, work, effort, held -> offer(held, Method.CP_SAT));
        fitsCpSat = ending != CpSat.Ending.DECLINED;
        prover = ending == CpSat.Ending.PROVED ? Method.CP_SAT : null;
    }
}
