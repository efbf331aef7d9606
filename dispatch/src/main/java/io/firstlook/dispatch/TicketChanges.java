package io.firstlook.dispatch;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.output.Trigger;
import io.firstlook.dispatch.state.Entry.TicketEntry;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What follows when a ticket arrives, changes or ends. */
final class TicketChanges {
    private static final long FAR_LARGER = 2;

    private final Awc awc;
    private final ControlUpkeep upkeep;
    private final Board board;
    private final Headings headings;

    TicketChanges(Awc awc, ControlUpkeep upkeep, Board board) {
        this.awc = awc;
        this.upkeep = upkeep;
        this.board = board;
        headings = new Headings(awc, board);
    }

    void on(TicketEvent.TicketOpen event, Now now) {
        change(event.ticket().id(), null, () -> awc.tickets.record(event, now.wall()), now);
    }

    void on(TicketEvent.TicketEnded event, Now now) {
        change(event.id(), event.parent(), () -> awc.tickets.record(event, now.wall()), now);
    }

    void on(TicketEvent.TicketSetAside event, Now now) {
        change(event.id(), null, () -> awc.tickets.record(event, now.wall()), now);
    }

    void cleared(String ticket, CrewEvent.CrewSeen crew, Now now) {
        change(ticket, null, () -> awc.tickets.cleared(ticket, crew.crew().id(), crew.version(), now.wall()), now);
    }

    /** Ends every ticket whose last word is no newer than this version. */
    void sweep(Version version, Now now) {
        awc.tickets.entries().stream()
                .filter(entry -> (entry.ticket() != null || entry.setAside() != null)
                        && !entry.version().isAfter(version))
                .toList()
                .forEach(entry -> change(
                        entry.id(), null, () -> awc.tickets.end(entry.id(), version, Ending.DELETED, now.wall()), now));
    }

    /** @param parent the ticket that it was merged into */
    private void change(String id, @Nullable String parent, Runnable recording, Now now) {
        TicketEntry old = awc.tickets.entry(id);
        Ticket before = awc.tickets.open(id);
        boolean hadEnded = awc.tickets.endingOf(id) != null;
        Map<String, List<List<String>>> holders = new TreeMap<>();
        Map<String, Ticket> firstStops = new TreeMap<>();
        for (String crew : awc.crews.holding(id)) {
            holders.put(crew, awc.stopsOf(crew));
            firstStops.computeIfAbsent(crew, headings::firstStopOf);
        }

        recording.run();
        if (Objects.equals(old, awc.tickets.entry(id))) {
            return;
        }

        Ticket after = awc.tickets.open(id);
        Ending ending = awc.tickets.endingOf(id);
        boolean ends = !hadEnded && ending != null;
        if (ending == null && (old == null || hadEnded)) {
            awc.tallies.reported(after, now.storm());
        } else if (ending != null && old != null && !hadEnded) {
            awc.tallies.ended(old, ending, parent != null, holders, now.storm());
        }
        if (ends) {
            headings.ticketEnded(id, parent, firstStops, now.wall());
            holders.forEach((crew, stops) -> upkeep.advanced(crew, stops, now.wall()));
        } else if (after != null && before == null) {
            headings.ticketReopened(id, hadEnded ? firstStops : Map.of(), now.wall());
            headings.ticketOpened(after, now.wall());
        }
        if (ends || !holders.isEmpty()) {
            upkeep.lapse(now.wall());
        }
        holders.keySet().forEach(crew -> upkeep.lineChanged(crew, now.wall()));
        if (after != null) {
            opened(before, after, now);
        } else if (!hadEnded && isPlanned(id)) {
            awc.schedule.trigger(Trigger.PLANNED_TICKET_ENDED);
        }
        // A snapshot brings many tickets that ended long ago. They were never on the board.
        if (old != null || awc.tickets.endingOf(id) == null) {
            board.ticketChanged(id, now);
        }
    }

    private void opened(@Nullable Ticket before, Ticket ticket, Now now) {
        if (before == null || !before.position().equals(ticket.position())) {
            awc.roads.expect(ticket.place());
        }
        if (ticket.type().isEmergency() && (before == null || ticket.type().compareTo(before.type()) < 0)) {
            awc.schedule.trigger(Trigger.EMERGENCY);
            if (awc.controls.inForce().classesLeftOut.containsKey(ticket.type())) {
                awc.notices.add(
                        null, ticket.type().label() + " ticket " + ticket.id() + " is outside the focus.", now.wall());
            }
        }
        PlanSettings settings = awc.settings().plan();
        if (before != null && settings.needsOf(before).equals(settings.needsOf(ticket))) {
            return;
        }
        if (before == null ? !awc.crews.holding(ticket.id()).isEmpty() : isPlanned(ticket.id())) {
            awc.schedule.trigger(Trigger.CREW_CHANGED);
        } else if (awc.crews.all().stream().anyMatch(crew -> isIdle(crew, now.storm()))) {
            awc.schedule.trigger(Trigger.TICKET_FOR_IDLE_CREW);
        } else if (settings.policy() == Policy.LOOKAHEAD && dwarfsANextStop(ticket)) {
            awc.schedule.trigger(Trigger.LARGE_OUTAGE);
        }
    }

    /** A next stop freezes when its crew clears a site, which may be before the cadence brings a run. */
    private boolean dwarfsANextStop(Ticket ticket) {
        return awc.crews.all().stream()
                .flatMap(crew ->
                        awc.lines.open(awc.lines.coming(crew)).stream().skip(1).limit(1))
                .map(id -> Objects.requireNonNull(awc.tickets.open(id)))
                .anyMatch(next -> !next.type().isEmergency() && dwarfs(ticket.customers(), next.customers()));
    }

    static boolean dwarfs(int customers, int others) {
        return customers > FAR_LARGER * Math.max(1, others);
    }

    private boolean isIdle(CrewEvent.CrewSeen crew, Instant now) {
        return awc.lines.coming(crew).stream().allMatch(id -> awc.tickets.endingOf(id) != null)
                && (awc.crews.isOnShift(crew, now)
                        || awc.crews.shiftOf(crew, now).startsSoonAfter(now))
                && crew.unreadable() == null
                && !awc.controls.inForce().holds.containsKey(crew.crew().id());
    }

    private boolean isPlanned(String id) {
        return awc.lines.holders(id).findAny().isPresent()
                || awc.offers.unpublished().stream()
                        .anyMatch(change -> change.to().stream().anyMatch(stop -> stop.contains(id)));
    }
}
