package io.firstlook.oms.cdc;

import io.firstlook.oms.link.PostgresCatalog;
import io.firstlook.oms.link.Sql;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The publication, the slot and the heartbeat row, as the database has them. */
public record Replication(Sql sql, CdcSettings settings) {
    public static final String HEARTBEAT_TABLE = "firstlook_heartbeat";

    /** The table as Debezium names it, schema.table, if it exists. */
    public Optional<String> resolve(String table) throws SQLException {
        return sql.value(
                "SELECT n.nspname || '.' || c.relname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
                        + " WHERE c.oid = ?::oid",
                new PostgresCatalog(sql).oidOf(table));
    }

    public boolean publishes(String resolved) throws SQLException {
        return sql.value(
                        "SELECT 1 FROM pg_publication_tables WHERE pubname = ? AND schemaname || '.' || tablename = ?",
                        settings.publication(),
                        resolved)
                .isPresent();
    }

    /** A table outside the publication would give a good snapshot, and then never change. */
    String requirePublished(String table) throws SQLException {
        Optional<String> resolved = resolve(table);
        if (resolved.isEmpty() || !publishes(resolved.get())) {
            throw new SQLException("table " + table + " is not in publication " + settings.publication()
                    + ". firstlook doctor says how to mend that.");
        }
        return resolved.get();
    }

    /** A generated column or an expression reads well by SQL and in a snapshot, and is then missing from every change. */
    void requireInStream(List<String> mapped, String table) throws SQLException {
        List<PostgresCatalog.Column> columns = new PostgresCatalog(sql).columnsOf(table);
        for (String name : mapped) {
            if (columns.stream().noneMatch(column -> column.isNamed(name) && !column.generated())) {
                throw new SQLException(
                        "CDC cannot deliver " + name + " of " + table + ". firstlook doctor says how to mend that.");
            }
        }
    }

    /** Whether the server limits the log that a slot keeps. Only then may ours outlast its connector. */
    public boolean limitsSlots() throws SQLException {
        return !sql.value("SHOW max_slot_wal_keep_size").equals(Optional.of("-1"));
    }

    /** Whether the slot would outlast its connector, and still has its log. */
    boolean hasLastingSlot() throws SQLException {
        return sql.value(
                        "SELECT 1 FROM pg_replication_slots WHERE slot_name = ? AND database = current_database()"
                                + " AND NOT temporary AND wal_status IS DISTINCT FROM 'lost'",
                        settings.slot())
                .isPresent();
    }

    /** A connector that is paused or cut off keeps its hold on the slot long after another has been elected. */
    void evictHolder() throws SQLException {
        sql.query(
                "SELECT pg_terminate_backend(active_pid, 5000) FROM pg_replication_slots"
                        + " WHERE slot_name = ? AND database = current_database() AND active",
                settings.slot());
    }

    void dropSlot() throws SQLException {
        sql.query(
                "SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots"
                        + " WHERE slot_name = ? AND database = current_database()",
                settings.slot());
    }

    void beat(Instant now) throws SQLException {
        sql.update(
                "INSERT INTO " + HEARTBEAT_TABLE + " (slot, sent_at) VALUES (?, ?)"
                        + " ON CONFLICT (slot) DO UPDATE SET sent_at = excluded.sent_at",
                settings.slot(),
                now.toEpochMilli());
    }
}
