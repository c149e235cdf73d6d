package dev.berth.service.store;

import dev.berth.allocate.Version;
import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import javax.sql.DataSource;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * Gives Flyway connections of its own. The pool's have timeouts that suit requests and would end a long migration:
 * Flyway holds its lock in a transaction on one connection, which is idle for as long as the other one migrates.
 */
@Singleton
public final class MigrationSettings implements FlywayConfigurationCustomizer {
    private static final int WITHOUT_END = -1;

    private final DataSource connections;

    MigrationSettings(DirectConnections direct) {
        this.connections = direct.withoutTimeouts();
    }

    @Override
    public void customize(FluentConfiguration flyway) {
        flyway.dataSource(connections)
                // The server or the role may have timeouts too.
                .initSql("set idle_in_transaction_session_timeout = 0; set statement_timeout = 0; set lock_timeout = 0;"
                        + " set berth.version = '" + Version.current() + "'")
                // One transaction for all migrations, so that the locks are won from busy replicas only once.
                .group(true)
                // Replicas that start together wait for the one that migrates.
                .lockRetryCount(WITHOUT_END);
    }
}
