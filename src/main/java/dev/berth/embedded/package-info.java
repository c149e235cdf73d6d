/**
 * A real Kafka broker, a real PostgreSQL server and the service, run on one machine from one data folder. It starts the
 * service as a process and uses none of its classes. Internal.
 */
@NullMarked
package dev.berth.embedded;

import org.jspecify.annotations.NullMarked;
