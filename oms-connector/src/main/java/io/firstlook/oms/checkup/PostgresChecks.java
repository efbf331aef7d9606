package io.firstlook.oms.checkup;

import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.cdc.Replication;
import io.firstlook.oms.link.Sql;
import io.firstlook.oms.mapping.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Asks PostgreSQL's catalog whether Firstlook could follow and write. */
record PostgresChecks(Sql sql, OmsSettings settings) {
    private static final String RUN_SCRIPT = "Run the script that 'firstlook doctor --sql' prints.";

    List<Finding> run() throws SQLException {
        List<Finding> findings = new ArrayList<>(rights());
        if (settings.in() == OmsSettings.In.CDC) {
            findings.add(logLevel());
            findings.add(replicationRight());
            findings.addAll(slot());
            for (String table : SetupScript.tables(settings)) {
                Optional<String> resolved = replication().resolve(table);
                if (resolved.isPresent()) {
                    findings.add(replication().publishes(resolved.get()) ? identity(table) : unpublished(table));
                }
            }
        }
        return findings;
    }

    private List<Finding> rights() throws SQLException {
        List<Grant> lacking = new ArrayList<>();
        Set<String> absent = new TreeSet<>();
        for (Grant grant : Grant.neededBy(settings)) {
            // A right on the mapped columns alone is enough.
            String test = grant.right().equals("DELETE") ? "has_table_privilege" : "has_any_column_privilege";
            String has = value("SELECT " + test + "(to_regclass(?)::oid, ?::text)", grant.table(), grant.right());
            if (has.isEmpty()) {
                absent.add(grant.table());
            } else if (has.equals("false")) {
                lacking.add(grant);
            }
        }
        lacking.addAll(serialsOutOfReach());
        List<Finding> findings = new ArrayList<>();
        absent.forEach(table -> findings.add(Finding.fault(
                "there is no table " + table,
                table.startsWith("firstlook_") ? RUN_SCRIPT : "Check its name, and its schema, in oms.mapping.")));
        if (!lacking.isEmpty()) {
            findings.add(Finding.fault(
                    "user " + user() + " lacks rights", String.join("\n", Grant.statements(lacking, user()))));
        }
        return findings.isEmpty() ? List.of(Finding.ok("user " + user() + " has the rights on every table")) : findings;
    }

    /** A new assignment draws on the sequence of each serial column. An identity column takes no such right. */
    private List<Grant> serialsOutOfReach() throws SQLException {
        if (settings.out() != OmsSettings.Out.SQL || settings.mapping().assignsOnTicket()) {
            return List.of();
        }
        return sql
                .query(
                        "SELECT name FROM pg_attribute, pg_get_serial_sequence(attrelid::regclass::text, attname) AS name"
                                + " WHERE attrelid = to_regclass(?) AND atthasdef AND NOT has_sequence_privilege(name, 'USAGE')",
                        settings.mapping().nameOf(Table.ASSIGNMENTS))
                .stream()
                .map(row -> new Grant("USAGE", row.get(0)))
                .toList();
    }

    private Finding logLevel() throws SQLException {
        String level = value("SHOW wal_level");
        return level.equals("logical")
                ? Finding.ok("wal_level is logical")
                : Finding.fault(
                        "wal_level is " + level, "ALTER SYSTEM SET wal_level = logical; and restart PostgreSQL.");
    }

    private Finding replicationRight() throws SQLException {
        boolean may = sql.value("SELECT 1 FROM pg_roles WHERE rolname = current_user AND (rolreplication OR rolsuper)"
                        + " OR rolname = 'rds_replication' AND pg_has_role(oid, 'member')")
                .isPresent();
        return may
                ? Finding.ok("user " + user() + " may replicate")
                : Finding.fault("user " + user() + " may not replicate", SetupScript.replicationRight(user()));
    }

    private List<Finding> slot() throws SQLException {
        String name = settings.cdc().slot();
        List<List<String>> found = sql.query(
                "SELECT database = current_database(), wal_status, pg_size_pretty(pg_current_wal_lsn() - restart_lsn)"
                        + " FROM pg_replication_slots WHERE slot_name = ?",
                name);
        Finding slot = found.isEmpty() ? roomForSlot(name) : existingSlot(name, found.get(0));
        return value("SHOW max_slot_wal_keep_size").equals("-1")
                ? List.of(
                        slot,
                        Finding.warning(
                                "while no connector runs, the slot keeps the OMS's log without limit",
                                "ALTER SYSTEM SET max_slot_wal_keep_size = '20GB'; SELECT pg_reload_conf();"))
                : List.of(slot);
    }

    private Finding roomForSlot(String name) throws SQLException {
        return value("SELECT count(*) < current_setting('max_replication_slots')::int FROM pg_replication_slots")
                        .equals("true")
                ? Finding.ok("slot " + name + " will be created at the first start")
                : Finding.fault(
                        "every replication slot is taken", "Raise max_replication_slots, and restart PostgreSQL.");
    }

    private static Finding existingSlot(String name, List<String> slot) {
        if (!slot.get(0).equals("true")) {
            return Finding.fault(
                    "slot " + name + " belongs to another database", "Choose another name in oms.cdc.slot.");
        }
        return slot.get(1).equals("lost")
                ? Finding.warning("slot " + name + " has lost its log", "Start the connector. It takes a new snapshot.")
                : Finding.ok("slot " + name + " keeps " + slot.get(2) + " of log");
    }

    private Finding unpublished(String table) throws SQLException {
        String publication = settings.cdc().publication();
        return Finding.fault(
                table + " is not in publication " + publication,
                sql.value("SELECT 1 FROM pg_publication WHERE pubname = ?", publication)
                                .isPresent()
                        ? "ALTER PUBLICATION " + publication + " ADD TABLE " + table + ";"
                        : RUN_SCRIPT);
    }

    /** A key is enough, since the connector remembers each row's earlier AWC and values. */
    private Finding identity(String table) throws SQLException {
        String identity = value(
                "SELECT CASE WHEN relreplident = 'f' THEN 'the whole row' WHEN EXISTS (SELECT 1 FROM pg_index"
                        + " WHERE indrelid = c.oid AND indisprimary AND (relreplident = 'd' OR indisreplident))"
                        + " THEN 'its primary key' END FROM pg_class c WHERE oid = to_regclass(?)",
                table);
        return identity.isEmpty()
                ? Finding.fault(
                        table
                                + " has no usable replica identity. While it is published, the OMS's own updates may fail",
                        "ALTER TABLE " + table + " REPLICA IDENTITY FULL;")
                : Finding.ok(table + " is published, with " + identity + " as replica identity");
    }

    private String value(String query, Object... parameters) throws SQLException {
        return sql.value(query, parameters).orElse("");
    }

    private Replication replication() {
        return new Replication(sql, settings.cdc());
    }

    private String user() {
        return settings.database().user();
    }
}
