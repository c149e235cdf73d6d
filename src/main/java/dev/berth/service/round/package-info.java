/**
 * The life of an allocation: each change of state with its audit entry and events, publication, decisions and the
 * purge. It uses {@code service.store} and {@code service.publish}. Internal.
 */
@NullMarked
package dev.berth.service.round;

import org.jspecify.annotations.NullMarked;
