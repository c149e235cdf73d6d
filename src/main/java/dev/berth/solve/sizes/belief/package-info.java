/**
 * Message passing between agents and hospitals. Belief propagation finds fair or large matchings where local search
 * stalls, and the same diagrams of the hospitals give a bound on the size. It uses {@code component}, and
 * {@code local} to finish a matching. Internal.
 */
@NullMarked
package dev.berth.solve.sizes.belief;

import org.jspecify.annotations.NullMarked;
