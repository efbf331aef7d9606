package io.firstlook.oms.writeback;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Assignment.LineWrite;
import io.firstlook.oms.link.Sql;
import io.firstlook.oms.mapping.AssignmentColumns;
import io.firstlook.oms.mapping.CrewColumns;
import io.firstlook.oms.mapping.Link;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.oms.mapping.Row;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mapping.Table;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and changes crews' lines in the OMS's own tables, within the caller's transaction. */
final class SqlLines {
    private final Sql sql;
    private final Locking locking;
    private final RowReader reader;
    private final Mapping mapping;
    private final AssignmentColumns columns;
    private final PaddedIds padded = new PaddedIds();
    private String lastTried = "it";

    SqlLines(Sql sql, Locking locking, RowReader reader) {
        this.sql = sql;
        this.locking = locking;
        this.reader = reader;
        mapping = reader.mapping();
        columns = mapping.assignments();
    }

    /** The row that the last statement was to change, in words. */
    String lastTried() {
        return lastTried;
    }

    /** Like {@link #read}, but where something seems to be missing, looks for other spellings of its id too. */
    OmsState lock(Assignment assignment) throws SQLException {
        OmsState plain = read(assignment);
        List<String> crews = crewsOf(assignment).stream()
                .filter(id -> !plain.has(Table.CREWS, id))
                .toList();
        List<String> tickets = gainedBy(assignment).stream()
                .filter(id -> !plain.has(Table.TICKETS, id))
                .toList();
        // A line whose revision has moved on has simply changed.
        boolean linksLack = assignment.lines().stream()
                .anyMatch(write -> !plain.lineOf(write.crew()).containsAll(write.expected())
                        && (write.revision() == 0 || plain.revisionOf(write.crew()) <= write.revision()));
        if (crews.isEmpty() && tickets.isEmpty() && !linksLack) {
            return plain;
        }
        padded.search(sql, reader, Table.CREWS, mapping.crews().id(), crews);
        padded.search(sql, reader, Table.TICKETS, mapping.tickets().id(), tickets);
        padded.search(sql, reader, mapping.linkTable(), columns.crew(), linksLack ? crewsOf(assignment) : List.of());
        return read(assignment);
    }

    private static List<String> crewsOf(Assignment assignment) {
        return assignment.lines().stream().map(LineWrite::crew).toList();
    }

    private static List<String> gainedBy(Assignment assignment) {
        return assignment.lines().stream()
                .flatMap(write -> write.gained().stream())
                .toList();
    }

    /** Locks and reads the crews, then the tickets that they gain, then the assignments of both. */
    OmsState read(Assignment assignment) throws SQLException {
        lastTried = "it";
        List<String> crews = padded.withSpellings(crewsOf(assignment));
        List<String> gained = padded.withSpellings(gainedBy(assignment));
        List<Row> crewRows = select(Table.CREWS, mapping.crews().id(), crews, false);
        List<Row> ticketRows = select(Table.TICKETS, mapping.tickets().id(), gained, false);
        List<Row> links = new ArrayList<>(select(mapping.linkTable(), columns.crew(), crews, true));
        links.addAll(select(mapping.linkTable(), mapping.linkedTicket(), gained, true));
        List<Row> stops = mapping.keepsOwnOrder() ? select(Table.STOPS, "crew_id", crews, false) : List.of();
        return new OmsState(reader, crewRows, ticketRows, links, stops, assignment.lines());
    }

    /** Removals come first, so that not even a trigger or an index of the OMS's sees a ticket with two crews. */
    void apply(Assignment assignment, OmsState before) throws SQLException {
        for (LineWrite write : assignment.lines()) {
            for (Link link : before.linksOf(write.crew())) {
                if (!write.line().contains(link.ticket())) {
                    withdraw(link);
                }
            }
        }
        for (LineWrite write : assignment.lines()) {
            arrange(write, before.linksOf(write.crew()), assignment.sequence());
            if (mapping.keepsOwnOrder()) {
                keepOrder(write);
            }
            stamp(write, before.revisionOf(write.crew()), assignment.sequence());
        }
    }

    /** Touches only the rows that must change, and numbers the others around a kept first stop. */
    private void arrange(LineWrite write, List<Link> before, long sequence) throws SQLException {
        Map<String, Link> held = before.stream().collect(Collectors.toMap(Link::ticket, link -> link));
        Link first = before.isEmpty() || write.diverts() ? null : before.get(0);
        long last = first == null || first.position() == Link.LAST
                ? 0
                : first.position() - write.line().indexOf(first.ticket()) - 1;
        Map<String, Values> added = new LinkedHashMap<>();
        Deque<Map.Entry<Link, Values>> moved = new ArrayDeque<>();
        for (List<String> stop : write.stops()) {
            String lead = first != null && stop.contains(first.ticket()) ? leadOf(first) : leadOf(stop, held);
            for (String ticket : stop) {
                Link link = held.get(ticket);
                last = link != null && link.position() > last && link.position() != Link.LAST
                        ? link.position()
                        : last + 1;
                var values = new Values()
                        .with(columns.position(), last)
                        .with(columns.duplicateOf(), ticket.equals(lead.strip()) ? null : lead);
                if (link == null) {
                    added.put(ticket, values.with(columns.publish(), sequence));
                } else if ((columns.position() != null && link.position() != last)
                        || (columns.duplicateOf() != null
                                && !leadOf(link).strip().equals(lead.strip()))) {
                    moved.push(Map.entry(link, values));
                }
            }
        }
        // Numbers only rise, so from the back no two rows ever share one, which a unique index would refuse.
        for (Map.Entry<Link, Values> move : moved) {
            change(
                    move.getKey(),
                    "UPDATE " + table() + " SET " + move.getValue().assignments(),
                    move.getValue().parameters);
        }
        for (Map.Entry<String, Values> addition : added.entrySet()) {
            assign(write.crew(), addition.getKey(), addition.getValue());
        }
    }

    private void keepOrder(LineWrite write) throws SQLException {
        OwnTableFailure.update(sql, "firstlook_stops", "DELETE FROM %s WHERE crew_id = ?", write.crew());
        List<String> line = write.line();
        for (int i = 0; i < line.size(); i++) {
            OwnTableFailure.update(
                    sql,
                    "firstlook_stops",
                    "INSERT INTO %s (crew_id, ticket_id, stop_no) VALUES (?, ?, ?)",
                    write.crew(),
                    line.get(i),
                    i + 1);
        }
    }

    private void assign(String crew, String id, Values given) throws SQLException {
        lastTried = "ticket " + id + " for crew " + crew;
        String ticket = spelling(Table.TICKETS, id);
        Values values = given.with(columns.crew(), spelling(Table.CREWS, crew)).withExpressions(columns.setOnAssign());
        if (mapping.assignsOnTicket()) {
            values.parameters.add(ticket);
            sql.update(
                    "UPDATE " + table() + " SET " + values.assignments() + " WHERE " + mapping.linkedTicket() + " = ?",
                    values.parameters.toArray());
        } else {
            String insertion = values.with(mapping.linkedTicket(), ticket).insertion();
            sql.update("INSERT INTO " + table() + insertion, values.parameters.toArray());
        }
    }

    private void withdraw(Link link) throws SQLException {
        var values = new Values().withExpressions(columns.setOnWithdraw());
        if (mapping.assignsOnTicket()) {
            values = values.with(columns.crew(), null)
                    .with(columns.position(), null)
                    .with(columns.duplicateOf(), null);
        }
        change(
                link,
                values.expressions.isEmpty()
                        ? "DELETE FROM " + table()
                        : "UPDATE " + table() + " SET " + values.assignments(),
                values.parameters);
    }

    /** Finds the row by its state too, since earlier assignments of that ticket to that crew may remain as history. */
    private void change(Link link, String statement, List<@Nullable Object> leading) throws SQLException {
        lastTried = "a change to ticket " + link.ticket() + " of crew " + link.crew();
        List<@Nullable Object> parameters = new ArrayList<>(leading);
        Collections.addAll(parameters, link.row().unstripped(columns.crew(), link.crew()), ticketOf(link));
        String where = " WHERE " + columns.crew() + " = ? AND " + mapping.linkedTicket() + " = ?";
        String state = link.row().peek(columns.state());
        if (state != null) {
            where += " AND " + columns.state() + " = ?";
            parameters.add(link.row().unstripped(columns.state(), state));
        } else if (columns.state() != null && !mapping.assignsOnTicket()) {
            where += " AND " + columns.state() + " IS NULL";
        }
        sql.update(statement + where, parameters.toArray());
    }

    private void stamp(LineWrite write, long revision, long sequence) throws SQLException {
        lastTried = "the line of crew " + write.crew();
        String crew = spelling(Table.CREWS, write.crew());
        CrewColumns crews = mapping.crews();
        String update = "UPDATE " + crews.table() + " SET %s = ? WHERE " + crews.id() + " = ?";
        if (crews.publish() != null) {
            sql.update(update.formatted(crews.publish()), sequence, crew);
        }
        // Unless a trigger of the OMS's has raised it already.
        if (crews.revision() != null && !write.line().equals(write.expected())) {
            sql.update(
                    update.formatted(crews.revision()) + " AND COALESCE(" + crews.revision() + ", 0) = ?",
                    revision + 1,
                    crew,
                    revision);
        }
    }

    private List<Row> select(Table table, String column, List<String> ids, boolean skipHistory) throws SQLException {
        if (ids.isEmpty()) {
            return List.of();
        }
        String where = column + " IN " + Sql.marks(ids.size());
        List<String> parameters = new ArrayList<>(ids);
        if (skipHistory) {
            where += " AND " + Sql.notHistory(reader, table, parameters);
        }
        return sql.rows(
                mapping.requiredOf(table),
                locking.from(mapping.nameOf(table), where + " ORDER BY " + column),
                parameters,
                0);
    }

    private String leadOf(Link link) {
        return link.row().unstripped(columns.duplicateOf(), ticketOf(link));
    }

    private String leadOf(List<String> stop, Map<String, Link> held) {
        Link link = held.get(stop.get(0));
        return link == null ? spelling(Table.TICKETS, stop.get(0)) : ticketOf(link);
    }

    private String ticketOf(Link link) {
        return link.row().unstripped(mapping.linkedTicket(), link.ticket());
    }

    /** An id that is found as it stands is written so, since the padding of a CHAR(n) is no part of it. */
    private String spelling(Table table, String id) {
        return padded.in(table, reader.idColumn(table), id);
    }

    private String table() {
        return mapping.nameOf(Table.ASSIGNMENTS);
    }

    /** The columns that a statement sets. One that is not mapped is passed over. */
    private static final class Values {
        final Map<String, String> expressions = new LinkedHashMap<>();
        final List<@Nullable Object> parameters = new ArrayList<>();

        Values with(@Nullable String column, @Nullable Object value) {
            if (column != null && expressions.putIfAbsent(column, "?") == null) {
                parameters.add(value);
            }
            return this;
        }

        Values withExpressions(Map<String, String> more) {
            more.forEach(expressions::putIfAbsent);
            return this;
        }

        String assignments() {
            return expressions.entrySet().stream()
                    .map(column -> column.getKey() + " = " + column.getValue())
                    .collect(Collectors.joining(", "));
        }

        String insertion() {
            return " (" + String.join(", ", expressions.keySet()) + ") VALUES ("
                    + String.join(", ", expressions.values()) + ")";
        }
    }
}
