/**
 * Berth's tables in PostgreSQL: transactions, the allocation entity, instances, results and the job queue. It uses
 * {@code service.runtime} and the core, and knows nothing of Kafka. Internal.
 */
@NullMarked
package dev.berth.service.store;

import org.jspecify.annotations.NullMarked;
