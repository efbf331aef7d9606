package io.firstlook.oms.checkup;

import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.link.PostgresCatalog;
import io.firstlook.oms.link.PostgresCatalog.Column;
import io.firstlook.oms.link.Sql;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks each mapped column of one table by itself, so that one run names all that are wrong, and reads the rows. */
final class TableCheck {
    private static final int MOST_ROWS = 200_000;
    private static final String NO_RIGHT = "42501";

    private final Sql sql;
    private final OmsSettings settings;
    private final RowReader reader;
    private final Mapping mapping;
    private final Table table;
    private final String name;

    private final List<Finding> findings;

    /** @param findings to add to */
    TableCheck(Sql sql, OmsSettings settings, RowReader reader, Table table, List<Finding> findings) {
        this.sql = sql;
        this.settings = settings;
        this.reader = reader;
        this.table = table;
        this.findings = findings;
        mapping = reader.mapping();
        name = mapping.nameOf(table);
    }

    /** The open rows, if enough of their columns can be read to say something of them. */
    Optional<List<Row>> run() {
        try {
            List<String> wrong = settings.database().speaks("postgresql") ? byCatalog() : byTrial();
            Stream<@Nullable String> essential = table == Table.TICKETS
                    ? Stream.of(
                            mapping.tickets().id(),
                            mapping.tickets().lat(),
                            mapping.tickets().lon(),
                            mapping.tickets().x(),
                            mapping.tickets().y(),
                            mapping.tickets().point(),
                            mapping.tickets().status())
                    : table == Table.CREWS
                            ? Stream.of(mapping.crews().id(), mapping.crews().awc())
                            : mapping.requiredOf(table).stream();
            return essential.filter(Objects::nonNull).anyMatch(wrong::contains)
                    ? Optional.empty()
                    : Optional.of(read(wrong));
        } catch (SQLException e) {
            boolean reported = NO_RIGHT.equals(e.getSQLState())
                    && findings.stream().anyMatch(finding -> finding.text().endsWith("lacks rights"));
            findings.add(
                    reported
                            ? Finding.warning(
                                    "the rows of " + name + " were not checked",
                                    "Grant the rights, and run this again.")
                            : Finding.fault(
                                    "cannot read " + name + ": "
                                            + settings.secrets().describe(e),
                                    table == Table.STOPS
                                            ? "Create it as docs/oms.md says."
                                            : "Check the table, its columns and its codes in oms.mapping."));
            return Optional.empty();
        }
    }

    private List<String> byTrial() throws SQLException {
        sql.require(List.of("1"), name);
        Map<String, SQLException> unreadable = sql.unreadable(mapping.columnsOf(table), name);
        unreadable.forEach((column, e) -> missing(column, settings.secrets().describe(e)));
        mapping.columnsOf(table).stream()
                .filter(column -> !unreadable.containsKey(column) && isExpression(column))
                .forEach(column -> findings.add(expression(column)));
        return List.copyOf(unreadable.keySet());
    }

    private List<String> byCatalog() throws SQLException {
        List<Column> columns = new PostgresCatalog(sql).columnsOf(name);
        if (columns.isEmpty()) {
            if (table != Table.STOPS) {
                findings.add(
                        Finding.fault("there is no table " + name, "Check its name, and its schema, in oms.mapping."));
            }
            return mapping.columnsOf(table);
        }
        if (sql.value("SELECT 1 WHERE row_security_active(?::oid)", new PostgresCatalog(sql).oidOf(name))
                .isPresent()) {
            findings.add(Finding.warning(
                    "row security limits what this user sees of " + name,
                    "A row that it cannot see counts as gone. Give it a policy that shows every open row."));
        }
        List<String> wrong = new ArrayList<>();
        for (String mapped : mapping.columnsOf(table)) {
            Optional<Column> column =
                    columns.stream().filter(each -> each.isNamed(mapped)).findAny();
            if (column.isEmpty()) {
                wrong.add(mapped);
                missing(
                        mapped,
                        "Its columns are "
                                + columns.stream().map(Column::written).collect(Collectors.joining(", ")));
            } else if (column.get().generated()
                    && (settings.in() == OmsSettings.In.CDC || settings.in() == OmsSettings.In.TOPICS)) {
                findings.add(Finding.fault(
                        mapped + " of " + name + " is a generated column, which CDC does not deliver",
                        "Map the column that it is made from. For a geometry, that is 'point'."));
            } else {
                checkLabels(mapped, column.get().labels());
            }
        }
        if (table == mapping.linkTable() && settings.out() == OmsSettings.Out.SQL) {
            findings.addAll(new WriteChecks(sql, settings).run(columns));
        }
        return wrong;
    }

    private void missing(String column, String hint) {
        String what = "cannot read " + column + " of " + name;
        if (!mapping.requiredOf(table).contains(column) && mapping.isReference(table)) {
            findings.add(
                    Finding.warning(what, "To add it, run the script that 'firstlook doctor --reference-sql' prints."));
        } else if (isExpression(column)) {
            findings.add(expression(column));
        } else {
            findings.add(Finding.fault(what, "Check its name in oms.mapping. " + hint));
        }
    }

    /** Whether it is more than the name of a column, in any database's quotes. */
    private static boolean isExpression(String mapped) {
        return !mapped.matches("[\\p{L}_][\\p{L}\\d_$#]*|\"[^\"]+\"|`[^`]+`|\\[[^]]+]");
    }

    private Finding expression(String mapped) {
        return Finding.fault(
                mapped + " of " + table.label() + " is an SQL expression, and the OMS's changes bring only columns",
                "Name one column. For a geometry, give it as 'point' in place of x and y.");
    }

    /** A code that no row has yet will turn up in a storm. */
    private void checkLabels(String column, List<String> labels) {
        List<String> unknown = labels.stream()
                .filter(label -> !reader.knows(table, column, label))
                .toList();
        if (!unknown.isEmpty()) {
            findings.add(Finding.warning(
                    column + " of " + name + " can also be " + String.join(", ", unknown),
                    "Give each of these codes its meaning in oms.mapping."));
        }
    }

    private List<Row> read(List<String> wrong) throws SQLException {
        List<String> columns = new ArrayList<>(mapping.columnsOf(table));
        columns.removeAll(wrong);
        List<String> parameters = new ArrayList<>();
        String from = name + " WHERE " + Sql.notHistory(reader, table, parameters);
        Row blanks = new Row(wrong.stream().collect(Collectors.toMap(Row::key, column -> "", (one, other) -> one)));
        return sql.rows(columns, from, parameters, MOST_ROWS).stream()
                .map(row -> row.filledFrom(blanks, wrong))
                .toList();
    }
}
