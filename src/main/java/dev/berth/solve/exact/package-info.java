/**
 * The searches that prove things: pruning, branch and bound, CP-SAT, and a flow bound on the size. It uses
 * {@code solve}, {@code solve.part} and OR-Tools, which is loaded only when a model is solved. Internal.
 */
@NullMarked
package dev.berth.solve.exact;

import org.jspecify.annotations.NullMarked;
