package dev.berth.market;

/** Who is in a market, apart from their lists. {@code unit} is the greatest common divisor of the sizes. */
record Members(Ids agents, int[] sizes, Ids hospitals, int[] capacities, int unit) {}
