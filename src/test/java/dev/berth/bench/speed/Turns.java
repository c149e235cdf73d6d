package dev.berth.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;

/** What two sides measured by taking turns, so that a change in the machine's load falls on both. */
record Turns<T>(List<T> first, List<T> second) {
    /** The most rounds of a row in which one turn takes many seconds. */
    static final int FEW = 3;

    static <T> Turns<T> take(int rounds, Callable<T> first, Callable<T> second) throws Exception {
        Turns<T> turns = new Turns<>(new ArrayList<>(), new ArrayList<>());
        for (int round = 0; round < rounds; round++) {
            turns.first.add(first.call());
            turns.second.add(second.call());
            System.err.println("  " + turns.first.get(round) + " against " + turns.second.get(round));
        }
        return turns;
    }

    double medianOfFirst(ToDoubleFunction<T> figure) {
        return median(first, figure);
    }

    double medianOfSecond(ToDoubleFunction<T> figure) {
        return median(second, figure);
    }

    private static <T> double median(List<T> measured, ToDoubleFunction<T> figure) {
        double[] sorted = measured.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
