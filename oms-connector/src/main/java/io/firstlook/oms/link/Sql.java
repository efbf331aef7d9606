package io.firstlook.oms.link;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Spelling;
import io.firstlook.oms.mapping.Table;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Statements with parameters, on one connection. */
public record Sql(Connection connection) implements AutoCloseable {
    /** Returns the number of rows changed. */
    public int update(String sql, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            statement.execute();
            return statement.getUpdateCount();
        }
    }

    /** Each row's values as text, with the empty string for null. */
    public List<List<String>> query(String sql, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            return read(statement);
        }
    }

    /** The first value of the first row. */
    public Optional<String> value(String sql, @Nullable Object... parameters) throws SQLException {
        return query(sql, parameters).stream().findFirst().map(row -> row.get(0));
    }

    /**
     * Selects mapped columns.
     *
     * @param from all that follows FROM
     * @param limit the most rows to read; 0 for all
     */
    public List<Row> rows(List<String> columns, String from, List<String> parameters, int limit) throws SQLException {
        try (PreparedStatement statement =
                prepare("SELECT " + String.join(", ", columns) + " FROM " + from, parameters.toArray())) {
            statement.setMaxRows(limit);
            return read(statement).stream().map(values -> row(columns, values)).toList();
        }
    }

    /** A condition that passes over ended tickets or assignments. Its parameters are added to the list. */
    public static String notHistory(RowReader reader, Table table, List<String> parameters) {
        Mapping mapping = reader.mapping();
        List<String> ended = reader.endedCodes(table);
        String state = table == Table.TICKETS
                ? mapping.tickets().status()
                : mapping.assignments().state();
        if (table == Table.CREWS || ended.isEmpty()) {
            return "1 = 1";
        }
        parameters.addAll(ended);
        return "(" + state + " IS NULL OR " + state + " NOT IN " + marks(ended.size()) + ")";
    }

    /** {@code (?, ?, ?)} for three. */
    public static String marks(int count) {
        return "(" + String.join(", ", Collections.nCopies(count, "?")) + ")";
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement prepare(String sql, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    private static List<List<String>> read(PreparedStatement statement) throws SQLException {
        try (ResultSet results = statement.executeQuery()) {
            List<List<String>> rows = new ArrayList<>();
            while (results.next()) {
                List<String> values = new ArrayList<>();
                for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                    values.add(text(results, i));
                }
                rows.add(values);
            }
            return rows;
        }
    }

    private static String text(ResultSet results, int column) throws SQLException {
        Object value = results.getObject(column);
        if (value instanceof BigDecimal number) {
            return Spelling.plain(number);
        }
        // PostgreSQL's own text for a boolean is "t", but CDC gives "true".
        return value instanceof Boolean ? value.toString() : requireNonNullElse(results.getString(column), "");
    }

    private static Row row(List<String> columns, List<String> values) {
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            named.put(Row.key(columns.get(i)), values.get(i));
        }
        return new Row(named);
    }
}
