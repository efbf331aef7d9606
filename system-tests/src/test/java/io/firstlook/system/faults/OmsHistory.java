package io.firstlook.system.faults;

import static java.util.stream.Collectors.toMap;

import io.firstlook.demo.tables.UncheckedSql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the OMS's tables say happened.
 *
 * @param assignedAt when each ticket first stood in a line, and {@code clearedAt} when a crew cleared it
 */
record OmsHistory(
        Set<String> tickets, Map<String, Instant> assignedAt, Map<String, Instant> clearedAt, List<Write> writes) {
    private static final String WRITES = """
            SELECT awc, publish, proposal, crew_id, txid,
                   ARRAY(SELECT json_array_elements_text(line_before::json)) AS line_before
              FROM firstlook_writes ORDER BY written_at""";

    /**
     * One crew's part in a write, as Firstlook logged it in the OMS.
     *
     * @param held the crew's line after that transaction, as the database's own triggers recorded it
     */
    record Write(String awc, long sequence, String proposal, String crew, List<String> before, List<String> held) {}

    private record Change(long transaction, long assignment, String crew, String ticket, int position, String state) {}

    private record Moment(long transaction, String crew) {}

    static OmsHistory read(UncheckedSql sql) {
        Map<Moment, List<String>> lines = lines(sql);
        return new OmsHistory(
                Set.copyOf(sql.texts("SELECT id FROM tickets")),
                firstTimes(sql, "assigned"),
                firstTimes(sql, "cleared"),
                sql.query(WRITES, row -> write(row, lines)));
    }

    List<Write> writesOf(String awc) {
        return writes.stream().filter(write -> write.awc().equals(awc)).toList();
    }

    /** Transactions on one crew take turns, so its rows are in the order of their commits. */
    private static Map<Moment, List<String>> lines(UncheckedSql sql) {
        Map<String, Map<Long, Change>> outstanding = new HashMap<>();
        Map<Moment, List<String>> lines = new HashMap<>();
        for (Change change : sql.query("SELECT * FROM assignment_history ORDER BY id", OmsHistory::change)) {
            Map<Long, Change> line = outstanding.computeIfAbsent(change.crew(), crew -> new HashMap<>());
            line.put(change.assignment(), change);
            line.values().removeIf(each -> !each.state().matches("assigned|en_route|on_site"));
            lines.put(
                    new Moment(change.transaction(), change.crew()),
                    line.values().stream()
                            .sorted(Comparator.comparing(Change::position))
                            .map(Change::ticket)
                            .toList());
        }
        return lines;
    }

    private static Write write(ResultSet row, Map<Moment, List<String>> lines) throws SQLException {
        String crew = row.getString("crew_id");
        List<String> before = List.of((String[]) row.getArray("line_before").getArray());
        return new Write(
                row.getString("awc"),
                row.getLong("publish"),
                row.getString("proposal"),
                crew,
                before,
                lines.getOrDefault(new Moment(row.getLong("txid"), crew), before));
    }

    private static Change change(ResultSet row) throws SQLException {
        return new Change(
                row.getLong("txid"),
                row.getLong("assignment_id"),
                row.getString("crew_id"),
                row.getString("ticket_id"),
                row.getInt("position"),
                row.getString("state"));
    }

    private static Map<String, Instant> firstTimes(UncheckedSql sql, String state) {
        return sql
                .query(
                        "SELECT ticket_id, min(at) FROM assignment_history WHERE state = ? GROUP BY ticket_id",
                        row -> Map.entry(
                                row.getString(1),
                                row.getTimestamp(2).toInstant().truncatedTo(ChronoUnit.MILLIS)),
                        state)
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
