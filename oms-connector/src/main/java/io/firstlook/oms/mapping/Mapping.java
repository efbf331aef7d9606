package io.firstlook.oms.mapping;

import static java.util.Objects.requireNonNullElse;

import io.firstlook.planner.model.Built;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a utility calls things. A column that is left out is not read.
 *
 * @param timeZone of times that carry no offset. Without it such a time is not used, since a guess may be hours off.
 * @param crs the coordinate system of {@code x} and {@code y}, as an EPSG code or a PROJ string
 * @param awcs each of the OMS's codes for a work center, with the AWC's id. A code that is not listed is its own id.
 */
@Built
public record Mapping(
        @Nullable String timeZone,
        @Nullable String crs,
        Map<String, String> awcs,
        TicketColumns tickets,
        CrewColumns crews,
        AssignmentColumns assignments)
        implements MappingBuilder.With {
    public static final Mapping REFERENCE = new Mapping(
            null, null, Map.of(), TicketColumns.REFERENCE, CrewColumns.REFERENCE, AssignmentColumns.REFERENCE);

    private static final AssignmentColumns STOPS = new AssignmentColumns(
            "firstlook_stops", "crew_id", "ticket_id", "stop_no", null, null, Map.of(), null, Map.of(), Map.of());

    public Mapping {
        if (timeZone != null && tickets == null && crews == null && assignments == null) {
            tickets = TicketColumns.REFERENCE;
            crews = CrewColumns.REFERENCE;
            assignments = AssignmentColumns.REFERENCE;
        }
        awcs = SettingChecks.copy("oms.mapping.awcs", awcs);
        SettingChecks.require("oms.mapping.tickets", tickets, "the tickets' table and columns");
        SettingChecks.require("oms.mapping.crews", crews, "the crews' table and columns");
        SettingChecks.require("oms.mapping.assignments", assignments, "the columns that tie a ticket to a crew");
        if (crs == null && (tickets.x() != null || crews.x() != null)) {
            throw new IllegalArgumentException(
                    "oms.mapping has x and y but no crs. Name their coordinate system, such as EPSG:3437.");
        }
    }

    /** Whether the crew and the position are columns of the ticket, rather than of a table of their own. */
    public boolean assignsOnTicket() {
        return assignments.table() == null;
    }

    /** Whether the order of each line is in {@link Table#STOPS}. */
    public boolean keepsOwnOrder() {
        return assignments.position() == null;
    }

    /** The kinds of row that have a table of their own. */
    public List<Table> tables() {
        return Arrays.stream(Table.values())
                .filter(table -> table != Table.ASSIGNMENTS || !assignsOnTicket())
                .filter(table -> table != Table.STOPS || keepsOwnOrder())
                .toList();
    }

    /** The kind of row that ties a ticket to a crew. */
    public Table linkTable() {
        return assignsOnTicket() ? Table.TICKETS : Table.ASSIGNMENTS;
    }

    public String nameOf(Table table) {
        return switch (table) {
            case TICKETS -> tickets.table();
            case CREWS -> crews.table();
            case ASSIGNMENTS, STOPS -> requireNonNullElse(linksIn(table).table(), tickets.table());
        };
    }

    /** The column of a {@link #linkTable} row that names its ticket. */
    public String linkedTicket() {
        return requireNonNullElse(assignments.ticket(), tickets.id());
    }

    /** Whether the table is the reference schema's, which in release 0.1.0 had no details, needs or skills. */
    public boolean isReference(Table table) {
        return table == Table.TICKETS
                ? tickets.equals(TicketColumns.REFERENCE)
                : table == Table.CREWS && crews.equals(CrewColumns.REFERENCE);
    }

    /** Every column that is read from the table. */
    public List<String> columnsOf(Table table) {
        Stream<String> details = table == Table.TICKETS ? tickets.details().values().stream() : Stream.empty();
        return Stream.concat(plannedWith(table), details).distinct().toList();
    }

    /** The columns without which a row cannot be used. */
    public List<String> requiredOf(Table table) {
        boolean lenient = isReference(table);
        return plannedWith(table)
                .filter(column -> !(lenient && (column.equals(tickets.needs()) || column.equals(crews.skills()))))
                .toList();
    }

    /** The columns that some row is sure to have. A needed skill or a parent, by contrast, may be left out for weeks. */
    public List<String> expectedOf(Table table) {
        if (isReference(table) || (table != Table.TICKETS && table != Table.CREWS)) {
            return List.of();
        }
        Stream<@Nullable String> columns = table == Table.CREWS
                ? Stream.concat(Stream.of(crews.status()), crews.onlyIf().keySet().stream())
                : Stream.concat(
                        Stream.of(
                                tickets.types().containsKey("") ? null : tickets.type(),
                                tickets.status(),
                                tickets.customers(),
                                tickets.reportedAt()),
                        tickets.onlyIf().keySet().stream());
        return columns.filter(Objects::nonNull).toList();
    }

    /** The columns that a row is used without. */
    public List<String> optionalOf(Table table) {
        List<String> required = requiredOf(table);
        return columnsOf(table).stream()
                .filter(column -> !required.contains(column))
                .toList();
    }

    private Stream<String> plannedWith(Table table) {
        Stream<@Nullable String> columns = switch (table) {
            case TICKETS ->
                assignsOnTicket() ? Stream.concat(tickets.columns(), assignments.columns()) : tickets.columns();
            case CREWS -> crews.columns();
            case ASSIGNMENTS, STOPS -> linksIn(table).columns();
        };
        return columns.filter(Objects::nonNull).distinct();
    }

    public boolean isTime(Table table, String column) {
        return table == Table.TICKETS
                ? column.equals(tickets.reportedAt())
                : table == Table.CREWS
                        && Arrays.asList(crews.confirmedAt(), crews.shiftStart(), crews.shiftEnd())
                                .contains(column);
    }

    /** The columns that identify a row: a ticket's or a crew's one, or an assignment's crew and ticket. */
    public List<String> idColumnsOf(Table table) {
        return switch (table) {
            case TICKETS -> List.of(tickets.id());
            case CREWS -> List.of(crews.id());
            case ASSIGNMENTS, STOPS ->
                List.of(linksIn(table).crew(), requireNonNullElse(linksIn(table).ticket(), tickets.id()));
        };
    }

    AssignmentColumns linksIn(Table table) {
        return table == Table.STOPS ? STOPS : assignments;
    }

    /** Changes with anything that decides which rows and columns the connector keeps. */
    public String fingerprint() {
        List<Object> parts = new ArrayList<>(List.of(
                new TreeMap<>(tickets.statuses()),
                new TreeMap<>(tickets.onlyIf()),
                new TreeMap<>(assignments.states())));
        tables().forEach(table -> parts.add(new TreeSet<>(isReference(table) ? requiredOf(table) : columnsOf(table))));
        return Row.digest(parts.toString());
    }
}
