/**
 * The outbox, the relay that empties it into Kafka, and the topics. It uses {@code service.store} and knows nothing
 * of what events mean. Internal.
 */
@NullMarked
package dev.berth.service.publish;

import org.jspecify.annotations.NullMarked;
