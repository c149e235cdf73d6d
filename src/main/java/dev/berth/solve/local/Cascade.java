package dev.berth.solve.local;

import static dev.berth.solve.part.Stance.ABSENT;
import static dev.berth.solve.part.Stance.ENVIOUS;
import static dev.berth.solve.part.Stance.HELD;

import dev.berth.solve.Effort;
import dev.berth.solve.part.IntStack;
import dev.berth.solve.part.Objections;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Slots;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Follows a change through the market: displaced agents apply further down their lists, and hospitals fill the seats
 * that were left. Hospitals always admit an agent that blocks by occupancy, and while they are told to be strict, other
 * blocking agents too. When nothing is left to do, the matching is occupancy-stable.
 */
final class Cascade {
    private final Part part;
    private final Board board;
    private final Objections objections;
    private final SplittableRandom random;
    private final Effort effort;
    private final IntStack applications = new IntStack();
    private final IntStack vacancies = new IntStack();
    private final IntStack displaced = new IntStack();
    private long strictSteps;
    private IntPredicate excused = slot -> false;

    Cascade(Part part, Board board, Objections objections, SplittableRandom random, Effort effort) {
        this.part = part;
        this.board = board;
        this.objections = objections;
        this.random = random;
        this.effort = effort;
    }

    /**
     * Puts a feasible matching on an empty board, and returns the number of unplaced agents. Unless the matching is
     * known to be occupancy-stable, those have yet to apply, and every hospital has yet to be reviewed.
     */
    int seat(Slots held, boolean settled) {
        int unplaced = 0;
        for (int first = 0; first < part.slotCount(); first++) {
            if (part.previous(first) != Part.NONE) {
                continue;
            }
            int last = first;
            for (; !held.has(last) && part.next(last) != Part.NONE; last = part.next(last)) {
                effort.spend(1);
            }
            unplaced += held.has(last) ? 0 : 1;
            if (!held.has(last) && !settled) {
                applications.push(first);
                continue;
            }
            for (int slot = last; slot != Part.NONE; slot = part.previous(slot)) {
                board.set(slot, held.has(slot) ? HELD : ENVIOUS);
                effort.spend(1);
            }
        }
        for (int hospital = 0; !settled && hospital < part.hospitalCount(); hospital++) {
            vacancies.push(hospital);
        }
        return unplaced;
    }

    /** Moves an envious agent in. There must be room. */
    void admit(int slot) {
        board.set(slot, HELD);
        for (int worse = part.next(slot);
                worse != Part.NONE && board.stance(worse) != ABSENT;
                worse = part.next(worse)) {
            if (board.stance(worse) == HELD) {
                vacancies.push(part.hospital(worse));
            }
            board.set(worse, ABSENT);
            effort.spend(2);
        }
    }

    void evict(int slot) {
        board.set(slot, ENVIOUS);
        if (part.next(slot) != Part.NONE) {
            applications.push(part.next(slot));
        }
        effort.spend(4);
    }

    /** Moves an envious agent in, and the worst occupants out until it fits. */
    private void admitOverWorst(int slot) {
        int hospital = part.hospital(slot);
        while (board.free(hospital) < part.size(slot)) {
            evict(board.held().previous(part.end(hospital), part.start(hospital)));
        }
        admit(slot);
    }

    /** Gives an occupant's seats to the agents below it, and says whether occupancy stability excuses that. */
    boolean passOver(int occupant) {
        int hospital = part.hospital(occupant);
        int end = part.end(hospital);
        evict(occupant);
        for (int slot = board.envious().next(occupant + 1, end);
                slot < end;
                slot = board.envious().next(slot + 1, end)) {
            effort.spend(1);
            if (objections.wouldFit(slot, board.free(hospital))) {
                admitOverWorst(slot);
            }
        }
        return !objections.blocksByOccupancy(occupant, board.free(hospital), displaced);
    }

    /** Makes hospitals admit this many more blocking agents, other than the excused, even at the cost of seats. */
    void beStrict(long steps, IntPredicate excusedSlots) {
        strictSteps = steps;
        excused = excusedSlots;
    }

    /** Lets a hospital admit agents until only excused ones block. */
    void review(int hospital) {
        while (admitBlocker(hospital)) {
            effort.spend(4);
        }
    }

    /** Says whether the cascade ended within the given number of steps. If not, the board is of no use until undone. */
    boolean run(long mostSteps) {
        for (long step = 0; step < mostSteps; step++) {
            if (!applications.isEmpty()) {
                apply(applications.take(random.nextInt(applications.size())));
            } else if (!vacancies.isEmpty()) {
                review(vacancies.take(random.nextInt(vacancies.size())));
            } else {
                return true;
            }
        }
        return false;
    }

    /** Takes back the move that is under way. */
    void undo() {
        applications.clear();
        vacancies.clear();
        board.undo();
    }

    private void apply(int from) {
        for (int slot = from; slot != Part.NONE && isDue(slot); slot = part.next(slot)) {
            board.set(slot, ENVIOUS);
            effort.spend(3);
            // A swap with the worst occupant of the same size gives nobody else a new claim by occupancy.
            if (objections.wouldFit(slot, board.free(part.hospital(slot))) && (strictSteps > 0 || exchange(slot))) {
                review(part.hospital(slot));
            }
        }
    }

    /** Whether the slot's agent is unplaced and has come exactly this far. It may have been called back since. */
    private boolean isDue(int slot) {
        int better = part.previous(slot);
        return board.stance(slot) == ABSENT && (better == Part.NONE || board.stance(better) == ENVIOUS);
    }

    /** Admits the best blocking agent that is not excused, and says whether there was one. */
    private boolean admitBlocker(int hospital) {
        IntStack blockers = objections.blockers(hospital, board.free(hospital));
        int firstUnexcused = strictSteps > 0 ? 0 : blockers.size();
        while (firstUnexcused < blockers.size() && excused.test(blockers.get(firstUnexcused))) {
            firstUnexcused++;
        }
        int slot = objections.bestByOccupancy(blockers, firstUnexcused, board.free(hospital));
        if (slot != Part.NONE) {
            exchange(slot);
            return true;
        }
        if (firstUnexcused == blockers.size()) {
            return false;
        }
        strictSteps--;
        admitOverWorst(blockers.get(firstUnexcused));
        return true;
    }

    /** Admits the agent if it blocks by occupancy. Says whether that changed the hospital's mix of sizes. */
    private boolean exchange(int slot) {
        if (!objections.blocksByOccupancy(slot, board.free(part.hospital(slot)), displaced)) {
            return false;
        }
        boolean swap = displaced.size() == 1 && part.size(displaced.get(0)) == part.size(slot);
        while (!displaced.isEmpty()) {
            evict(displaced.pop());
        }
        admit(slot);
        return !swap;
    }
}
