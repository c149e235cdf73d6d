/**
 * Does what Kafka's own client does not: reads record batches within a bound on memory, and keeps an offset from moving
 * back. It uses that client and its connector alone. Internal.
 */
@NullMarked
package dev.berth.service.intake.kafka;

import org.jspecify.annotations.NullMarked;
