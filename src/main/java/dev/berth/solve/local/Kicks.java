package dev.berth.solve.local;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.HELD;

import dev.berth.solve.Effort;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import java.util.SplittableRandom;

/** The first steps of the local search's moves. Each changes one hospital, and leaves the rest to the cascade. */
final class Kicks {
    private final Part part;
    private final Board board;
    private final Cascade cascade;
    private final SplittableRandom random;
    private final Effort effort;

    Kicks(Part part, Board board, Cascade cascade, SplittableRandom random, Effort effort) {
        this.part = part;
        this.board = board;
        this.cascade = cascade;
        this.random = random;
        this.effort = effort;
    }

    /**
     * Changes the mix of sizes at a hospital, whatever its priorities say. Among agents of one size it must hold the
     * best, so the best envious agent of some size comes in, and the worst occupants of other sizes leave.
     */
    void remix(int hospital) {
        int start = part.start(hospital);
        int end = part.end(hospital);
        int incoming = any(board.envious(), start, end);
        if (incoming == Part.NONE) {
            return;
        }
        int size = part.size(incoming);
        incoming = board.envious().next(start, end);
        while (part.size(incoming) != size) {
            incoming = board.envious().next(incoming + 1, end);
            effort.spend(1);
        }
        while (board.free(hospital) < size) {
            int leavingSize = part.size(any(board.held(), start, end));
            int leaving = board.held().previous(end, start);
            while (part.size(leaving) != leavingSize) {
                leaving = board.held().previous(leaving, start);
                effort.spend(1);
            }
            cascade.evict(leaving);
        }
        cascade.admit(incoming);
        cascade.beStrict(0, slot -> true);
        cascade.review(hospital);
    }

    /** A hospital to remix. Often it is one that keeps an agent from a hospital with empty seats. */
    int hospitalNearEmptySeats() {
        int hospital = random.nextInt(part.hospitalCount());
        return board.free(hospital) > 0 && random.nextBoolean() ? neighbour(hospital) : hospital;
    }

    /** The hospital that holds a random agent of this one's list, or this one if that agent is unplaced. */
    int neighbour(int hospital) {
        int slot = random.nextInt(part.start(hospital), part.end(hospital));
        while (slot != Part.NONE && board.stance(slot) != HELD) {
            slot = board.stance(slot) == ABSENT ? part.previous(slot) : part.next(slot);
            effort.spend(1);
        }
        return slot == Part.NONE ? hospital : part.hospital(slot);
    }

    /** A random member of the range, or {@link Part#NONE}. */
    private int any(Slots slots, int start, int end) {
        int slot = slots.next(random.nextInt(start, end), end);
        slot = slot < end ? slot : slots.next(start, end);
        return slot < end ? slot : Part.NONE;
    }
}
