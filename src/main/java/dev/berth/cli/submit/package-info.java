/**
 * The client behind {@code berth submit}: it sends a request through Kafka and follows it to its outcome. It uses the
 * public topics and routes only, as any other client would. Internal.
 */
@NullMarked
package dev.berth.cli.submit;

import org.jspecify.annotations.NullMarked;
