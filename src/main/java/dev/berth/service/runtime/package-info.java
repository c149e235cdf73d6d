/**
 * What every part of the service stands on: settings, roles, background loops, the memory budget and metrics. It
 * uses no other part of the service. Internal.
 */
@NullMarked
package dev.berth.service.runtime;

import org.jspecify.annotations.NullMarked;
