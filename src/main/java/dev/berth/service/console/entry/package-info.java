/**
 * What stands between a browser and the console's pages: sign-in, sessions, the security policy and the refusal of
 * forms from other sites. It uses {@code service.access} and {@code service.api}. Internal.
 */
@NullMarked
package dev.berth.service.console.entry;

import org.jspecify.annotations.NullMarked;
