/**
 * The web console's routes: they read a form, call what the HTTP API calls, and choose a page. It uses
 * {@code service.api} and what that uses. Internal.
 */
@NullMarked
package dev.berth.service.console;

import org.jspecify.annotations.NullMarked;
