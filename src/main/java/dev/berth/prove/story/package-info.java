/**
 * Cuts the proof that no stable matching exists down to a few applicants and places, in steps that a person can follow.
 * It gives the steps as values, and leaves the wording to the command line and the console. It uses {@code prove} and
 * what that uses.
 */
@NullMarked
package dev.berth.prove.story;

import org.jspecify.annotations.NullMarked;
