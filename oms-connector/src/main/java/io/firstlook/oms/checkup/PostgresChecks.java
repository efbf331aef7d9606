package io.firstlook.oms.checkup;

import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.cdc.Replication;
import io.firstlook.oms.link.PostgresCatalog;
import io.firstlook.oms.link.Sql;
import io.firstlook.oms.mapping.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Asks PostgreSQL's catalog whether Firstlook could follow and write. */
record PostgresChecks(Sql sql, OmsSettings settings) {
    private static final String RUN_SCRIPT = "Run the script that 'firstlook doctor --sql' prints.";

    private interface Check {
        List<Finding> run() throws SQLException;
    }

    /** A check that fails hides no other. */
    List<Finding> run() {
        List<Check> checks = new ArrayList<>(List.of(this::rights));
        if (settings.in() == OmsSettings.In.CDC) {
            checks.addAll(List.of(() -> List.of(logLevel()), () -> List.of(replicationRight()), this::slot));
            SetupScript.tables(settings).forEach(table -> checks.add(() -> publication(table)));
        }
        List<Finding> findings = new ArrayList<>();
        for (Check check : checks) {
            try {
                findings.addAll(check.run());
            } catch (SQLException e) {
                findings.add(Finding.fault(
                        "a check failed: " + settings.secrets().describe(e),
                        "Check the names of the tables in oms.mapping, and that oms.database is the primary."));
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
            String has = value("SELECT " + test + "(nullif(?::oid, 0), ?::text)", oidOf(grant.table()), grant.right());
            if (has.isEmpty()) {
                absent.add(grant.table());
            } else if (has.equals("false")) {
                lacking.add(grant);
            }
        }
        lacking.addAll(schemasOutOfReach());
        lacking.addAll(serialsOutOfReach());
        List<Finding> findings = new ArrayList<>();
        absent.removeIf(table -> !table.startsWith("firstlook_"));
        if (!absent.isEmpty()) {
            findings.add(Finding.fault("there is no table " + String.join(", ", absent), RUN_SCRIPT));
        }
        if (!lacking.isEmpty()) {
            findings.add(Finding.fault(
                    "user " + user() + " lacks rights", String.join("\n", Grant.statements(lacking, user()))));
        }
        return findings.isEmpty() ? List.of(Finding.ok("user " + user() + " has the rights on every table")) : findings;
    }

    private List<Grant> schemasOutOfReach() throws SQLException {
        Set<Grant> grants = new LinkedHashSet<>();
        for (Table table : settings.mapping().tables()) {
            sql.value(
                            "SELECT relnamespace::regnamespace FROM pg_class WHERE oid = ?::oid AND NOT has_schema_privilege(relnamespace, 'USAGE')",
                            oidOf(settings.mapping().nameOf(table)))
                    .ifPresent(schema -> grants.add(new Grant("USAGE", "SCHEMA " + schema)));
        }
        return List.copyOf(grants);
    }

    /** A new assignment draws on the sequence of each serial column. An identity column takes no such right. */
    private List<Grant> serialsOutOfReach() throws SQLException {
        if (settings.out() != OmsSettings.Out.SQL || settings.mapping().assignsOnTicket()) {
            return List.of();
        }
        return sql
                .query(
                        "SELECT format('%I.%I', nspname, relname) FROM pg_depend JOIN pg_class s ON s.oid = objid"
                                + " JOIN pg_namespace n ON n.oid = relnamespace WHERE refobjid = ?::oid AND deptype = 'a'"
                                + " AND CASE relkind WHEN 'S' THEN NOT has_sequence_privilege(s.oid, 'USAGE') END",
                        oidOf(settings.mapping().nameOf(Table.ASSIGNMENTS)))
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
        return replication().limitsSlots()
                ? List.of(slot)
                : List.of(
                        slot,
                        Finding.warning(
                                "the server sets no limit on slots, so ours is temporary, and each start or takeover reads a snapshot",
                                "ALTER SYSTEM SET max_slot_wal_keep_size = '20GB'; SELECT pg_reload_conf();"));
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

    /** A key is enough, since the connector remembers each row's earlier AWC and values. */
    private List<Finding> publication(String table) throws SQLException {
        Optional<String> resolved = replication().resolve(table);
        if (resolved.isEmpty()) {
            return List.of();
        }
        String oid = oidOf(table);
        String kind = value("SELECT relkind FROM pg_class WHERE oid = ?::oid", oid);
        if (!kind.matches("[rp]")) {
            return List.of(Finding.fault(
                    table + " is a view or a foreign table, which CDC cannot follow", "Map the table behind it."));
        }
        List<Finding> findings = new ArrayList<>();
        List<String> cures = sql.select(
                SetupScript.withoutIdentity("ARRAY[?::oid]"),
                row -> "ALTER TABLE " + row.getString(1) + " REPLICA IDENTITY FULL;",
                oid);
        if (!cures.isEmpty()) {
            findings.add(Finding.fault(
                    table + " has no usable replica identity. Do not publish it so: the OMS's own updates would fail",
                    String.join("\n", cures)));
        } else if (kind.equals("p")
                && sql.value("SELECT 1 FROM pg_index WHERE indrelid = ?::oid AND indisprimary AND indimmediate", oid)
                        .isEmpty()) {
            findings.add(Finding.warning(
                    "a new partition of " + table + " will have no replica identity, and the OMS could not update it",
                    "Give the table a primary key, or each new partition REPLICA IDENTITY FULL."));
        }
        if (!replication().publishes(resolved.get())) {
            findings.add(unpublished(table, cures.isEmpty() && kind.equals("r")));
        }
        return findings.isEmpty() ? List.of(Finding.ok(table + " is published")) : findings;
    }

    /** @param simply whether adding it is safe and enough */
    private Finding unpublished(String table, boolean simply) throws SQLException {
        String publication = settings.cdc().publication();
        return Finding.fault(
                table + " is not in publication " + publication,
                simply
                                && sql.value("SELECT 1 FROM pg_publication WHERE pubname = ?", publication)
                                        .isPresent()
                        ? "ALTER PUBLICATION " + publication + " ADD TABLE " + table + ";"
                        : RUN_SCRIPT);
    }

    private String oidOf(String table) throws SQLException {
        return new PostgresCatalog(sql).oidOf(table);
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
