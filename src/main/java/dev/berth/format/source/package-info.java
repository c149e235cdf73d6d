/**
 * Gets from files, folders and archives to text, within the size limit and in whatever encoding it was saved. It may
 * use {@code market}. Internal.
 */
@NullMarked
package dev.berth.format.source;

import org.jspecify.annotations.NullMarked;
