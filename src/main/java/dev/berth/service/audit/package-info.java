/**
 * The audit log in PostgreSQL: the sequencer, bundles, and the checks of what is stored. It uses {@code audit}, {@code
 * service.store} and the outbox; only {@link dev.berth.service.audit.SequencerLoop} needs Quarkus. Internal.
 */
@NullMarked
package dev.berth.service.audit;

import org.jspecify.annotations.NullMarked;
