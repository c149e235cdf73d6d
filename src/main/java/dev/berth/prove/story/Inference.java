package dev.berth.prove.story;

import dev.berth.prove.story.Story.Move;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One step of a story by numbers, with the earlier steps that it needs. */
final class Inference {
    final int number;
    final int depth;
    final Move move;
    final int option;
    final List<Count> counts;
    final List<Inference> premises;

    /** A {@link Story.SeatCount} in a limit's units, with the slots of the others. */
    record Count(int limit, long needed, long left, List<Integer> others, boolean outranksOthers) {}

    /** @param number higher than that of any earlier step */
    Inference(int number, int depth, Move move, int option, List<Count> counts, List<Inference> premises) {
        this.number = number;
        this.depth = depth;
        this.move = move;
        this.option = option;
        this.counts = counts;
        this.premises = new ArrayList<>(premises);
    }

    /** This step and all that it rests on, earliest first. */
    List<Inference> withAllPremises() {
        Set<Inference> seen = new HashSet<>(List.of(this));
        Deque<Inference> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            waiting.remove().premises.stream().filter(seen::add).forEach(waiting::add);
        }
        return seen.stream()
                .sorted(Comparator.comparingInt(step -> step.number))
                .toList();
    }
}
