/**
 * Markets and placements as tables: delimited text and workbooks, in the wide, long and matrix layouts. It may use
 * {@code market} and {@code format.source}. Internal.
 */
@NullMarked
package dev.berth.format.table;

import org.jspecify.annotations.NullMarked;
