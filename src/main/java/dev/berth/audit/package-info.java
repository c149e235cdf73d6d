/**
 * The audit log's entries, hashes, Merkle tree, checkpoints and bundles. It uses the core and knows nothing of SQL
 * or Kafka. Internal.
 */
@NullMarked
package dev.berth.audit;

import org.jspecify.annotations.NullMarked;
