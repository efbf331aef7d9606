package io.firstlook.oms.writeback;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.oms.link.Sql;
import io.firstlook.oms.mapping.JsonRows;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Firstlook's own tables in the OMS database, which tell a repeated or overtaken write from a new one. */
record WriteLog(Sql sql, Locking locking, Assignment assignment) {
    /** Waits for any other writer of this AWC, and returns the highest sequence judged so far. */
    long lock() throws SQLException {
        Optional<String> highest = sql.value(
                "SELECT last_sequence FROM " + locking.from("firstlook_sequences", "awc = ?"), assignment.awc());
        if (highest.isEmpty()) {
            sql.update("INSERT INTO firstlook_sequences (awc, last_sequence) VALUES (?, -1)", assignment.awc());
        }
        return highest.map(Long::parseLong).orElse(-1L);
    }

    /** Compares the lines as well, since sequences may begin again if Kafka's data is lost. */
    boolean hasWritten() throws SQLException {
        List<List<String>> logged = sql.query(
                "SELECT crew_id, line_after FROM firstlook_writes WHERE awc = ? AND publish = ?",
                assignment.awc(),
                assignment.sequence());
        return !logged.isEmpty()
                && assignment.lines().stream()
                        .allMatch(write -> logged.contains(List.of(write.crew(), json(write.line()))));
    }

    void advance() throws SQLException {
        sql.update(
                "UPDATE firstlook_sequences SET last_sequence = ? WHERE awc = ?",
                assignment.sequence(),
                assignment.awc());
    }

    void record() throws SQLException {
        for (LineWrite write : assignment.lines()) {
            sql.update(
                    "INSERT INTO firstlook_writes (awc, publish, crew_id, line_before, line_after, proposal, published_by)"
                            + " VALUES " + Sql.marks(7),
                    assignment.awc(),
                    assignment.sequence(),
                    write.crew(),
                    json(write.expected()),
                    json(write.line()),
                    assignment.proposal(),
                    assignment.by());
        }
    }

    private static String json(List<String> line) {
        return JsonRows.JSON.valueToTree(line).toString();
    }
}
