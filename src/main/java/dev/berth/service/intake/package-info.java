/**
 * Turns requests into queued allocations, and bad records into dead letters. It uses {@code service.round} and what
 * that uses. Internal.
 */
@NullMarked
package dev.berth.service.intake;

import org.jspecify.annotations.NullMarked;
