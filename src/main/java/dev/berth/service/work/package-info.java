/**
 * Workers that claim jobs under a lease, solve outside any transaction, and store the outcome behind the lease's
 * fence. It uses {@code service.round} and what that uses. Internal.
 */
@NullMarked
package dev.berth.service.work;

import org.jspecify.annotations.NullMarked;
