/**
 * Searches for the proof of a claim that a solver has made. It deduces with the checker's own rules, so what it finds is
 * a certificate as it stands, and nothing here has to be trusted. It uses {@code market}, {@code verify}, and the work
 * counter of {@code solve}. Internal.
 */
@NullMarked
package dev.berth.prove;

import org.jspecify.annotations.NullMarked;
