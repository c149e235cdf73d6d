/**
 * The text formats of other matching tools: Glasgow, GraphMatching and the dictionaries of Python's {@code matching}.
 * It may use {@code market}, {@code format.source} and the vocabulary of {@code format.table}. Internal.
 */
@NullMarked
package dev.berth.format.text;

import org.jspecify.annotations.NullMarked;
