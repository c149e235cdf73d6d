/**
 * What the service tells its operators: readiness and the gauges of its backlogs. It only reads from the other
 * parts. Internal.
 */
@NullMarked
package dev.berth.service.health;

import org.jspecify.annotations.NullMarked;
