/**
 * The local search, which finds good matchings of large markets and proves nothing. It uses {@code solve} and
 * {@code solve.part}. Internal.
 */
@NullMarked
package dev.berth.solve.local;

import org.jspecify.annotations.NullMarked;
