/**
 * Chooses among the algorithms for a market and the goal asked for, and shares out the work between the exact and the
 * local search. It uses the other {@code solve} packages. Internal.
 */
@NullMarked
package dev.berth.solve.search;

import org.jspecify.annotations.NullMarked;
