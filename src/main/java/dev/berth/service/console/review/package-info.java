/**
 * The pages on which a version is judged: its overview, its changes with the decision, and its audit trail. It uses
 * {@code console.market}, {@code console.proof} and {@code console.version}. Internal.
 */
@NullMarked
package dev.berth.service.console.review;

import org.jspecify.annotations.NullMarked;
