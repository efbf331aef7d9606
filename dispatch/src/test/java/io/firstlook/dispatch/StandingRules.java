package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a standing approval may write, judged by sites and classes alone, with none of the dispatcher's own code. */
record StandingRules(
        Assignment write,
        Map<String, Ticket> tickets,
        Set<String> ended,
        List<Control> controls,
        Function<String, Optional<String>> successor) {
    void check(Instant now) {
        Control.Standing approval = controls.stream()
                .filter(Control.Standing.class::isInstance)
                .map(Control.Standing.class::cast)
                .findAny()
                .orElseThrow(() -> new AssertionError("no approval stands for " + write));
        assertThat(now).isBefore(approval.until());
        List<Ticket> disturbed = new ArrayList<>();
        for (Assignment.LineWrite line : write.lines()) {
            // A crew whose ticket was replaced by another at its site is on its way to that one.
            List<Ticket> before = live(Stream.concat(successor.apply(line.crew()).stream(), line.expected().stream())
                    .distinct()
                    .toList());
            List<Ticket> after = live(line.line());
            if (!before.isEmpty() && line.status() != CrewStatus.OFF_SHIFT) {
                assertThat(way(before.get(0), after))
                        .as("no divert in %s", write)
                        .hasSize(1);
            }
            for (Ticket ticket : Stream.concat(before.stream(), after.stream()).toList()) {
                if (isLocked(ticket.id())) {
                    assertThat(way(ticket, after))
                            .as("locked %s in %s", ticket, write)
                            .hasSameSizeAs(way(ticket, before));
                }
                if (ticket.type().compareTo(TicketType.CRITICAL) <= 0
                        && !way(ticket, before).equals(way(ticket, after))) {
                    disturbed.add(ticket);
                }
            }
        }
        if (approval.level() == Control.Standing.Level.ROUTINE) {
            assertThat(disturbed).as("%s", write).isEmpty();
        }
        List<Ticket> sent = disturbed.stream()
                .filter(ticket -> ticket.type().isEmergency() && isIn(Assignment.LineWrite::line, ticket))
                .toList();
        assertThat(disturbed)
                .as("each is an emergency that is sent, or gives way to a graver one: %s", write)
                .allMatch(ticket -> sent.contains(ticket)
                        || ((isIn(Assignment.LineWrite::expected, ticket)
                                        || sent.stream().anyMatch(ticket::duplicates))
                                && sent.stream()
                                        .anyMatch(graver -> graver.type().compareTo(ticket.type()) < 0)));
    }

    private boolean isIn(Function<Assignment.LineWrite, List<String>> side, Ticket ticket) {
        return write.lines().stream().anyMatch(line -> side.apply(line).contains(ticket.id()));
    }

    private boolean isLocked(String ticket) {
        return controls.stream()
                .anyMatch(control ->
                        (control instanceof Control.Lock lock && lock.ticket().equals(ticket))
                                || (control instanceof Control.FreezeNext next
                                        && next.ticket().equals(ticket)));
    }

    private List<Ticket> live(List<String> line) {
        return line.stream().filter(id -> !ended.contains(id)).map(tickets::get).toList();
    }

    /** The sites that the crew visits, up to this ticket's. */
    private static List<Position> way(Ticket to, List<Ticket> line) {
        List<Position> sites = new ArrayList<>();
        for (Ticket ticket : line.subList(0, line.indexOf(to) + 1)) {
            if (sites.isEmpty() || !sites.get(sites.size() - 1).equals(ticket.position())) {
                sites.add(ticket.position());
            }
        }
        return sites;
    }
}
