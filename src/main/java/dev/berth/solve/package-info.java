/**
 * The paper's polynomial algorithms, one class each, and the values that all solvers share. It uses {@code market}
 * alone, and never the verifier. Internal.
 */
@NullMarked
package dev.berth.solve;

import org.jspecify.annotations.NullMarked;
