package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.servers.Ports;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.oms.link.ConnectionPool;
import io.firstlook.oms.link.Database;
import io.firstlook.system.SharedServers;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConnectionPoolIT {
    private static final String FAIL = "DO $$ BEGIN RAISE 'on purpose' USING ERRCODE = '%s'; END $$";

    private final String url = SharedServers.createDatabase(SharedServers.uniqueName());
    private final UncheckedSql other = new UncheckedSql(url, EmbeddedDatabase.USER, "");
    private final ConnectionPool pool = poolAt(url);

    @BeforeEach
    void createTable() {
        other.update("CREATE TABLE notes (n int)");
    }

    @AfterEach
    void close() {
        pool.close();
        other.close();
    }

    @Test
    void failedTransactionLeavesNothingAndIsTriedOnlySoOften() {
        var attempts = new AtomicInteger();

        assertThatThrownBy(() -> pool.transaction(3, failure -> true, sql -> {
                    sql.update("INSERT INTO notes VALUES (?)", attempts.incrementAndGet());
                    return sql.update(FAIL.formatted("P0001"));
                }))
                .hasMessageContaining("on purpose");

        assertThat(attempts).hasValue(3);
        assertThat(other.texts("SELECT n FROM notes")).isEmpty();
    }

    @Test
    void connectionThatDiedWhileIdleCostsNoTransaction() throws SQLException {
        pool.use(sql -> sql.query("SELECT 1"));
        other.texts("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
                + " WHERE datname = current_database() AND application_name = 'firstlook'");

        pool.transaction(2, failure -> true, sql -> sql.update("INSERT INTO notes VALUES (7)"));

        assertThat(other.texts("SELECT n FROM notes")).containsExactly("7");
    }

    @Test
    void demoRepeatsADeadlockAndNoOtherFailure() {
        var attempts = new AtomicInteger();

        assertThatThrownBy(() -> other.transaction(() -> {
                    other.update("INSERT INTO notes VALUES (?)", attempts.incrementAndGet());
                    return other.update(FAIL.formatted(attempts.get() == 1 ? "40P01" : "P0001"));
                }))
                .isInstanceOf(UncheckedSql.Failure.class);

        assertThat(attempts).hasValue(2);
        assertThat(other.texts("SELECT n FROM notes")).isEmpty();
    }

    @Test
    void databaseThatCannotBeReachedIsReportedInTheDriversWords() {
        try (var down = poolAt("jdbc:postgresql://" + Ports.LOOPBACK + ":" + Ports.free() + "/oms");
                var driverless = poolAt("jdbc:unheard-of:oms")) {
            assertThatThrownBy(() -> down.use(sql -> sql.query("SELECT 1")))
                    .isInstanceOf(SQLException.class)
                    .hasMessageContaining("refused");
            assertThatThrownBy(() -> driverless.use(sql -> sql.query("SELECT 1")))
                    .isInstanceOf(SQLException.class)
                    .hasMessageContaining("No suitable driver");
        }
    }

    private static ConnectionPool poolAt(String url) {
        return new Database(url, EmbeddedDatabase.USER, "").pool();
    }
}
