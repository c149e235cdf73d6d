/**
 * The HTTP API under {@code /api/v1}: its routes, its errors and its specifications. It holds no rule about
 * allocations, and may use every part of the service but the console. Internal.
 */
@NullMarked
package dev.berth.service.api;

import org.jspecify.annotations.NullMarked;
