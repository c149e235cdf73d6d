package dev.berth.solve.local;

import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;

/**
 * The move that seeks one blocking pair to stand in for the last few. A hospital passes over one of its occupants, and
 * all other hospitals turn strict. The displacements that follow may break every odd cycle at once.
 *
 * <p>Such an occupant is rare, and may be far from all the cycles. So each one in the market is tried in turn. Most cost
 * next to nothing, as their hospital would have no excuse.
 */
final class Sweep {
    /** With more pairs than this, no single one is likely to replace them. */
    private static final int MOST_PAIRS = 3;

    private static final int STRICT_STEPS = 512;

    private final Part part;
    private final Board board;
    private final Cascade cascade;
    private final Faults faults;
    private final Effort effort;
    private int occupant = -1;
    private long spent;

    Sweep(Part part, Board board, Cascade cascade, Faults faults, Effort effort) {
        this.part = part;
        this.board = board;
        this.cascade = cascade;
        this.faults = faults;
        this.effort = effort;
    }

    /** Whether it applies, and has had less than its share beside this much work of other moves. */
    boolean isDue(long othersSpent) {
        return faults.pairs() > 1 && faults.pairs() <= MOST_PAIRS && 2 * spent < othersSpent;
    }

    /** Tries the next occupant, and says whether its cascade ended. */
    boolean move(int settlingSteps) {
        long before = effort.spent();
        occupant = board.held().next(occupant + 1, part.slotCount());
        boolean ended = false;
        if (occupant == part.slotCount()) {
            occupant = -1;
        } else if (cascade.passOver(occupant)) {
            int excused = occupant;
            cascade.beStrict(STRICT_STEPS, slot -> slot == excused);
            faults.forEachHospital(cascade::review);
            ended = cascade.run(settlingSteps + 4L * STRICT_STEPS);
        }
        spent += effort.spent() - before;
        return ended;
    }
}
