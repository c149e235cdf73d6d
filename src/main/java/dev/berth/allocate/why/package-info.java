/**
 * Says why a market has no stable matching, and which further seats would give it one. Start at {@link
 * dev.berth.allocate.why.Impossibility#of}. It uses {@code allocate} and all that that uses.
 */
@NullMarked
package dev.berth.allocate.why;

import org.jspecify.annotations.NullMarked;
