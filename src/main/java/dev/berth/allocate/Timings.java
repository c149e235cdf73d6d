package dev.berth.allocate;

/** The wall time of each step. The lottery counts as solving. */
public record Timings(double readMillis, double solveMillis, double verifyMillis) {}
