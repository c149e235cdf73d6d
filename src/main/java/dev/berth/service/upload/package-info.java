/**
 * Takes what callers send over HTTP, within the memory budget and the queue's limit, for the API and the console
 * alike. It uses {@code service.intake} and what that uses. Internal.
 */
@NullMarked
package dev.berth.service.upload;

import org.jspecify.annotations.NullMarked;
