/**
 * Seeded synthetic markets, and the paper's two reductions, which give hard markets with known answers. It uses
 * {@code market} alone. Internal.
 */
@NullMarked
package dev.berth.generate;

import org.jspecify.annotations.NullMarked;
