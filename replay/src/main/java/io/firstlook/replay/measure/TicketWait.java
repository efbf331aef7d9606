package io.firstlook.replay.measure;

import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.TicketUpdate;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One ticket's wait: from its report until a crew arrived or it closed.
 *
 * @param customerMinutes the wait of all its customers together, as their count stood at each moment
 * @param reached false if it closed first
 * @param withinTarget false unless it is an emergency
 */
record TicketWait(Ticket ticket, double minutes, double customerMinutes, boolean reached, boolean withinTarget) {
    /** Of the district's tickets, those whose wait ended. */
    static Stream<TicketWait> all(District district, Map<String, Instant> arrivals, Instant start) {
        Map<String, List<TicketUpdate>> changes =
                district.changes().stream().collect(Collectors.groupingBy(TicketUpdate::ticket));
        return district.tickets().stream()
                .flatMap(ticket -> of(
                        ticket,
                        Objects.requireNonNullElse(ticket.reportedAt(), start),
                        arrivals.get(ticket.id()),
                        changes.getOrDefault(ticket.id(), List.of()),
                        district.settings().plan())
                        .stream());
    }

    private static Optional<TicketWait> of(
            Ticket ticket,
            Instant reported,
            @Nullable Instant arrival,
            List<TicketUpdate> changes,
            PlanSettings settings) {
        Instant due = settings.dueAt(ticket, reported);
        return Stream.concat(
                        Stream.ofNullable(arrival),
                        changes.stream().filter(TicketUpdate::closes).map(TicketUpdate::at))
                .min(Comparator.naturalOrder())
                .map(end -> new TicketWait(
                        ticket,
                        minutes(reported, end),
                        customerMinutes(ticket, reported, end, changes),
                        end.equals(arrival),
                        due != null && !end.isAfter(due)));
    }

    private static double customerMinutes(Ticket ticket, Instant reported, Instant end, List<TicketUpdate> changes) {
        int count = ticket.customers();
        double whole = minutes(reported, end);
        double total = count * whole;
        for (TicketUpdate change : changes) {
            if (change.customers() != null) {
                total += (change.customers() - count) * Math.min(whole, minutes(change.at(), end));
                count = change.customers();
            }
        }
        return total;
    }

    private static double minutes(Instant from, Instant until) {
        return Math.max(0, Duration.between(from, until).toMillis() / 60_000.0);
    }
}
