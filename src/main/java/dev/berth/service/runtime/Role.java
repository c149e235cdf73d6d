package dev.berth.service.runtime;

/** The jobs that a replica can be given. Every replica is the same program. */
public enum Role {
    /** Consumes requests from Kafka. */
    INTAKE,
    /** Solves queued allocations. */
    WORK,
    /** Relays the outbox to Kafka and signs the audit log. */
    PUBLISH,
    /** Serves the HTTP API and the console. */
    API
}
