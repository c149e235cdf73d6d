package dev.berth.solve.local;

import dev.berth.solve.Method;
import dev.berth.solve.part.IntStack;
import dev.berth.solve.part.Part;
import dev.berth.solve.part.Score;
import dev.berth.solve.part.Slots;
import dev.berth.solve.part.Solution;
import org.jspecify.annotations.Nullable;

/** The best matching that a board has shown. Saving it costs only the changes since it was last saved. */
final class BestSoFar {
    private final Board board;
    private final int mostChanges;
    private final IntStack changes = new IntStack();
    private Slots held;
    private Score score = Score.WORST;

    BestSoFar(Part part, Board board) {
        this.board = board;
        mostChanges = part.slotCount() / Long.SIZE;
        held = board.held().copy();
    }

    /** To be called before each commit of the board. */
    void noteChanges() {
        IntStack changed = board.changedSlots();
        for (int i = 0; i < changed.size() && changes.size() <= mostChanges; i++) {
            changes.push(changed.get(i));
        }
    }

    /** To be called after the board changed without recording. */
    void forgetChanges() {
        held = board.held().copy();
    }

    void saveIfBetter(Score current) {
        if (!current.beats(score)) {
            return;
        }
        score = current;
        if (changes.size() > mostChanges) {
            held = board.held().copy();
            changes.clear();
        }
        while (!changes.isEmpty()) {
            int slot = changes.pop();
            held.set(slot, board.held().has(slot));
        }
    }

    Score score() {
        return score;
    }

    @Nullable
    Solution solution() {
        return score.equals(Score.WORST) ? null : new Solution(held.copy(), score, Method.LOCAL_SEARCH);
    }
}
