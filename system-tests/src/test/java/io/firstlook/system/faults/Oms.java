package io.firstlook.system.faults;

import static org.awaitility.Awaitility.await;

import io.firstlook.demo.servers.EmbeddedDatabase;
import io.firstlook.demo.tables.UncheckedSql;
import io.firstlook.system.SharedServers;
import java.nio.file.Path;
import java.util.List;

/** The reference OMS, on a PostgreSQL server of its own. */
final class Oms implements AutoCloseable {
    static final String DATABASE = "oms";

    private final EmbeddedDatabase server;
    private int copies;

    Oms(Path folder) {
        server = EmbeddedDatabase.start(folder);
    }

    void install(String schema) {
        SharedServers.limitSlots(server.jdbcUrl(EmbeddedDatabase.USER), true);
        administer("CREATE DATABASE " + DATABASE);
        try (UncheckedSql sql = connect()) {
            sql.update(schema);
        }
    }

    EmbeddedDatabase server() {
        return server;
    }

    UncheckedSql connect() {
        return connect(DATABASE);
    }

    private UncheckedSql connect(String database) {
        return new UncheckedSql(server.jdbcUrl(database), EmbeddedDatabase.USER, "");
    }

    /** A database with the same rows, to tamper with. Nothing else may be connected. */
    UncheckedSql copy() {
        String copy = "copy_" + ++copies;
        administer("CREATE DATABASE " + copy + " TEMPLATE " + DATABASE);
        return connect(copy);
    }

    /** Kills one of the server's processes, upon which PostgreSQL ends all the others and recovers from its log. */
    void crash() {
        try (UncheckedSql sql = connect()) {
            long backend = sql.number("SELECT pg_backend_pid()");
            server.process()
                    .orElseThrow()
                    .children()
                    .filter(process -> process.pid() == backend)
                    .findAny()
                    .orElseThrow()
                    .destroyForcibly();
            await().until(() -> !answers(sql));
            await().atMost(Site.PATIENCE).until(() -> answers(sql));
        }
    }

    /** Deletes every open ticket that no crew ever had. Returns those of the AWCs that lose too few for it to be a blink. */
    List<String> hideFreeTickets() {
        try (UncheckedSql sql = connect()) {
            return sql.transaction(() -> {
                sql.update("""
                        LOCK tickets;
                        CREATE TABLE hidden AS SELECT * FROM tickets t
                         WHERE status = 'open' AND NOT EXISTS (SELECT FROM assignments WHERE ticket_id = t.id);
                        DELETE FROM tickets WHERE id IN (SELECT id FROM hidden)""");
                // Half would do, but the allocator may not yet have heard of the last few that were assessed.
                return sql.texts("""
                        SELECT id FROM hidden h
                         WHERE (SELECT count(*) FROM hidden WHERE awc = h.awc)
                               < 10 + (SELECT count(*) FROM tickets WHERE awc = h.awc AND status = 'open')""");
            });
        }
    }

    void restoreTickets() {
        try (UncheckedSql sql = connect()) {
            sql.update("INSERT INTO tickets SELECT * FROM hidden; DROP TABLE hidden");
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private static boolean answers(UncheckedSql sql) {
        try {
            return sql.number("SELECT 1") == 1;
        } catch (UncheckedSql.Failure down) {
            return false;
        }
    }

    private void administer(String statement) {
        try (UncheckedSql sql = UncheckedSql.on(server)) {
            sql.update(statement);
        }
    }
}
