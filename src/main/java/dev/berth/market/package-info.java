/**
 * The market as submitted ({@link dev.berth.market.Instance}) and as solved ({@link dev.berth.market.Market}), with its
 * validation and its lottery. It uses the JDK alone. Internal, except for the values that {@code dev.berth.allocate}
 * takes and returns.
 */
@NullMarked
package dev.berth.market;

import org.jspecify.annotations.NullMarked;
