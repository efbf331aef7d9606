package io.firstlook.files;

import io.firstlook.files.table.BadRow;
import io.firstlook.files.table.FileTable;
import io.firstlook.files.territory.Territories;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shares the rows out among their AWCs, and sets aside those that cannot be where they say. */
record AwcGrouping(Territories territories, AwcNames names, FileTable ticketTable, FileTable crewTable) {

    List<StormInput.Awc> of(List<ParsedRow<Ticket>> ticketRows, List<ParsedRow<Crew>> crewRows) {
        var tickets = byAwc(placed(ticketRows, Ticket::position, ticketTable));
        var crews = new TreeMap<String, List<Crew>>();
        byAwc(placed(crewRows, crew -> crew.anchor().position(), crewTable))
                .forEach((awc, rows) -> crews.put(awc, withoutStrays(awc, rows, tickets.getOrDefault(awc, List.of()))));
        List<ParsedRow<Ticket>> near = new ArrayList<>();
        tickets.forEach((awc, rows) -> near.addAll(nearCrews(awc, rows, crews.getOrDefault(awc, List.of()))));
        var kept = byAwc(TicketRows.withoutRepeats(near, ticketTable));
        return Stream.concat(kept.keySet().stream(), crews.keySet().stream())
                .distinct()
                .sorted()
                .map(awc -> new StormInput.Awc(
                        awc,
                        kept.getOrDefault(awc, List.of()).stream()
                                .map(ParsedRow::value)
                                .toList(),
                        crews.getOrDefault(awc, List.of())))
                .filter(awc -> !awc.tickets().isEmpty() || !awc.crews().isEmpty())
                .toList();
    }

    private <T> List<ParsedRow<T>> placed(List<ParsedRow<T>> rows, Function<T, Position> position, FileTable table) {
        List<ParsedRow<T>> placed = new ArrayList<>();
        for (ParsedRow<T> row : rows) {
            try {
                placed.add(new ParsedRow<>(row.row(), names.of(row.awc(), position.apply(row.value())), row.value()));
            } catch (BadRow bad) {
                table.setAside(row.row(), bad.predicate());
            }
        }
        return placed;
    }

    private static <T> Map<String, List<ParsedRow<T>>> byAwc(List<ParsedRow<T>> rows) {
        return rows.stream().collect(Collectors.groupingBy(ParsedRow::awc, TreeMap::new, Collectors.toList()));
    }

    /** A crew is astray if it is far from the boundary or the yard; with neither, from the crews that are near the work. */
    private List<Crew> withoutStrays(String awc, List<ParsedRow<Crew>> crews, List<ParsedRow<Ticket>> tickets) {
        List<Position> work =
                tickets.stream().map(ticket -> ticket.value().position()).toList();
        List<Position> atWork = territories.yard(awc).isPresent()
                ? List.of()
                : crews.stream()
                        .map(crew -> crew.value().anchor().position())
                        .distinct()
                        .filter(anchor ->
                                Territories.NONE.farOutside(awc, anchor, work).isEmpty() && !looksSwapped(anchor, work))
                        .toList();
        return without(crews, crew -> territories.farOutside(awc, crew.anchor().position(), atWork), crewTable).stream()
                .map(ParsedRow::value)
                .toList();
    }

    /** Otherwise a swapped crew and a swapped ticket would vouch for each other. */
    private static boolean looksSwapped(Position anchor, List<Position> work) {
        long ifSwapped = Math.abs(anchor.lon()) > 90 ? 0 : countNear(new Position(anchor.lon(), anchor.lat()), work);
        return ifSwapped > 0 && ifSwapped > countNear(anchor, work);
    }

    private static long countNear(Position anchor, List<Position> work) {
        return work.stream()
                .filter(site -> anchor.metresTo(site) <= Territories.FROM_CREWS_METRES)
                .count();
    }

    private List<ParsedRow<Ticket>> nearCrews(String awc, List<ParsedRow<Ticket>> tickets, List<Crew> crews) {
        List<Position> anchors =
                crews.stream().map(crew -> crew.anchor().position()).distinct().toList();
        return without(tickets, ticket -> territories.farOutside(awc, ticket.position(), anchors), ticketTable);
    }

    private static <T> List<ParsedRow<T>> without(
            List<ParsedRow<T>> rows, Function<T, Optional<String>> fault, FileTable table) {
        List<ParsedRow<T>> sound = new ArrayList<>();
        for (ParsedRow<T> row : rows) {
            fault.apply(row.value()).ifPresentOrElse(why -> table.setAside(row.row(), why), () -> sound.add(row));
        }
        return sound;
    }
}
