/**
 * Judges a matching: feasibility, the three stability notions with witnesses, and the reasons for one agent's place. It
 * uses {@code dev.berth.market} alone, so that a solver's fault cannot hide in shared code. Internal.
 */
@NullMarked
package dev.berth.verify;

import org.jspecify.annotations.NullMarked;
