/**
 * Berth's Java API: an instance and options go into {@link dev.berth.allocate.Allocator}, and a verified result comes
 * out. Every front end calls it. It uses {@code market}, {@code solve} and {@code verify}.
 */
@NullMarked
package dev.berth.allocate;

import org.jspecify.annotations.NullMarked;
