/**
 * The part of Overview that says why no allocation is stable, and which further seats would help. It uses {@code
 * console.view} and {@code console.words}. Internal.
 */
@NullMarked
package dev.berth.service.console.proof;

import org.jspecify.annotations.NullMarked;
