package io.firstlook.dispatch.standing;

import io.firstlook.dispatch.constraints.Constraints;
import io.firstlook.dispatch.facts.Lines;
import io.firstlook.dispatch.facts.Tickets;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Stop;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Compares new lines with those in the OMS, for all that is not routine.
 *
 * @param published by crew, its line in the OMS with its times
 */
record ImpactAssessment(Tickets tickets, Lines lines, Constraints controls, Map<String, Pipeline> published) {

    /** Whether a ticket needs a person wherever in a line it stands. */
    boolean isGuarded(String id) {
        Ticket ticket = tickets.open(id);
        return ticket != null && (ticket.type().compareTo(TicketType.CRITICAL) <= 0 || controls.isPinned(id));
    }

    /** What publishing these lines together would put at stake: gravest first, and in each class those with no crew. */
    List<TicketImpact> of(List<Pipeline> group) {
        return group.stream()
                .flatMap(line -> disturbedBy(line).stream())
                .distinct()
                .flatMap(id -> Stream.ofNullable(tickets.open(id)))
                .map(ticket -> impactOn(ticket, group))
                .sorted(Comparator.comparing(
                                (TicketImpact impact) -> impact.ticket().type())
                        .thenComparing(impact -> impact.from() != null)
                        .thenComparing(TicketImpact::ticket, TicketImpact.GRAVEST_FIRST))
                .toList();
    }

    private List<String> disturbedBy(Pipeline line) {
        List<List<String>> before = lines.of(line.crew()).stops();
        List<List<String>> after = stopsOf(line);
        return Stream.concat(
                        abandonedBy(line).stream(),
                        Stream.concat(before.stream(), after.stream())
                                .flatMap(List::stream)
                                .filter(id ->
                                        isGuarded(id) && !wayTo(id, before).equals(wayTo(id, after))))
                .toList();
    }

    /** The stop that the crew is on its way to, if this line sends it elsewhere. An operator has then released it. */
    private Optional<String> abandonedBy(Pipeline line) {
        return lines.of(line.crew()).stops().stream()
                .findFirst()
                .map(stop -> stop.get(0))
                .filter(id -> lines.of(line.crew()).status() != CrewStatus.OFF_SHIFT
                        && Lines.placeOf(id, stopsOf(line)) != 1);
    }

    /**
     * The sites up to and with the ticket's own; empty if it is at none. Any other way there counts as a move or a delay, so
     * that no rule rests on estimated times. A lock promises only a place.
     */
    private List<String> wayTo(String id, List<List<String>> stops) {
        boolean placeOnly = tickets.get(id).type().compareTo(TicketType.CRITICAL) > 0;
        return stops.stream()
                .limit(Lines.placeOf(id, stops))
                .map(stop -> placeOnly ? "" : stop.get(0))
                .toList();
    }

    private List<List<String>> stopsOf(Pipeline line) {
        return tickets.asStops(line.line());
    }

    private TicketImpact impactOn(Ticket ticket, List<Pipeline> group) {
        String id = ticket.id();
        Optional<String> from = group.stream()
                .map(Pipeline::crew)
                .filter(crew -> lines.of(crew).placeOf(id) > 0)
                .findFirst();
        Optional<Pipeline> to =
                group.stream().filter(line -> line.line().contains(id)).findFirst();
        return new TicketImpact(
                ticket,
                from.orElse(null),
                to.map(Pipeline::crew).orElse(null),
                to.map(line -> Lines.placeOf(id, stopsOf(line))).orElse(0),
                from.map(published::get)
                        .flatMap(line -> arrival(id, line))
                        .flatMap(was -> to.flatMap(line -> arrival(id, line)).map(was::minus))
                        .orElse(Duration.ZERO),
                group.stream().flatMap(line -> abandonedBy(line).stream()).anyMatch(id::equals),
                controls.isPinned(id));
    }

    private static Optional<Duration> arrival(String id, Pipeline line) {
        return line.stops().stream()
                .filter(stop -> stop.tickets().contains(id))
                .map(Stop::arrivesIn)
                .findFirst();
    }
}
