/**
 * The form in which the searches see a market: independent parts, slot by slot, with sizes in their common unit. It uses
 * {@code market} and {@code solve}. Internal.
 */
@NullMarked
package dev.berth.solve.part;

import org.jspecify.annotations.NullMarked;
