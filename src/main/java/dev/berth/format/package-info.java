/**
 * Reads and writes instances, requests and results. It may use {@code market}, {@code verify} and {@code allocate}.
 * Internal, except for {@link dev.berth.format.InstanceFiles} and its {@link dev.berth.format.ReadOptions}.
 */
@NullMarked
package dev.berth.format;

import org.jspecify.annotations.NullMarked;
