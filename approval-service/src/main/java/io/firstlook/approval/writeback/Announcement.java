package io.firstlook.approval.writeback;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.dispatch.output.Assignment;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The webhook's body: lines that the OMS now holds. */
record Announcement(
        String type,
        Instant timestamp,
        String awc,
        long sequence,
        @Nullable String proposal,
        String by,
        List<CrewLine> crews) {

    record CrewLine(String crew, List<Visit> stops) {}

    /** The details are left out if the ticket has ended meanwhile. */
    record Visit(
            String ticket,
            List<String> merged,
            @Nullable TicketType type,
            @Nullable Double lat,
            @Nullable Double lon) {}

    static Announcement of(Assignment write, Instant at, Function<String, Optional<Ticket>> tickets) {
        return new Announcement(
                write.proposal() == null ? "lines.withdrawn" : "lines.published",
                at,
                write.awc(),
                write.sequence(),
                write.proposal(),
                write.by(),
                write.lines().stream()
                        .map(line -> new CrewLine(
                                line.crew(),
                                line.stops().stream()
                                        .map(stop -> visit(stop, tickets))
                                        .toList()))
                        .toList());
    }

    /** The same at every retry and on every instance, so that the receiver can drop repeats. */
    String id() {
        return UUID.nameUUIDFromBytes((awc + "\t" + sequence).getBytes(UTF_8)).toString();
    }

    private static Visit visit(List<String> stop, Function<String, Optional<Ticket>> tickets) {
        List<String> merged = stop.subList(1, stop.size());
        return tickets.apply(stop.get(0))
                .map(ticket -> new Visit(
                        ticket.id(),
                        merged,
                        ticket.type(),
                        ticket.position().lat(),
                        ticket.position().lon()))
                .orElseGet(() -> new Visit(stop.get(0), merged, null, null, null));
    }
}
