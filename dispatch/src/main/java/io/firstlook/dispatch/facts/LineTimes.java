package io.firstlook.dispatch.facts;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.planner.Planner;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one crew and a line of its own to the planner, which alone times stops and judges who may have a ticket. */
public record LineTimes(
        Tickets tickets,
        Crews crews,
        GpsPositions positions,
        Roads roads,
        Supplier<AwcSettings> settings,
        Supplier<Optional<Control.StandDown>> standDown) {
    /** The same on other times, such as those under a closure that is not set. */
    public LineTimes on(TravelTimes others) {
        return new LineTimes(
                tickets, crews, positions, Roads.fixed(others, roads.condition().provider()), settings, standDown);
    }

    /** The same with another stand-down, or with none. */
    public LineTimes under(Optional<Control.StandDown> other) {
        return new LineTimes(tickets, crews, positions, roads, settings, () -> other);
    }

    /** The crew as it is planned for: with its fix, its shift and its skills. */
    public Crew crew(CrewLine line, Instant now) {
        CrewSeen seen = line.seen();
        // A crew whose first ticket has ended is no longer on site at, or on its way to, the stop that now comes first.
        boolean overtaken =
                line.isOvertaken() && (line.status() == CrewStatus.ON_SITE || line.status() == CrewStatus.EN_ROUTE);
        return positions
                .locate(seen, now)
                .status(overtaken ? CrewStatus.CLEARED : line.status())
                .confirmedAt(overtaken ? null : seen.crew().confirmedAt())
                .skills(crews.skillsOf(seen))
                .build()
                .withCalendar(calendarOf(seen, now), now);
    }

    /** A stand-down's start is past and has no bearing, and one that moved with the clock would rewrite every card. */
    private CrewCalendar calendarOf(CrewSeen seen, Instant now) {
        CrewCalendar calendar = crews.calendarWithBase(seen, now);
        return standDown
                .get()
                .map(down -> calendar.except(
                        new CrewCalendar.Downtime(Instant.EPOCH, down.until(), down.exceptEmergencies())))
                .orElse(calendar);
    }

    /** When the crew would reach each of these open tickets, in this order, and which it could not drive to. */
    public Pipeline follow(CrewLine line, List<String> ids, Instant now) {
        return Planner.follow(snapshot(line, ids, now), roads.atHand()).get(0);
    }

    /** How long after its shift the crew would be back at its base, if it turned to these open tickets from what it does now. */
    public Duration overtime(CrewLine line, List<String> ids, Instant now) {
        List<String> known =
                Stream.concat(ids.stream(), line.open().stream()).distinct().toList();
        Snapshot present = snapshot(line, line.open(), now);
        Commitment old = present.commitmentOf(line.crew());
        boolean goesOn = line.abandonedBy(ids).isEmpty() && old.firstFrozen();
        return Planner.overtime(
                present.toBuilder()
                        .tickets(known.stream().map(tickets::get).toList())
                        .commitments(Map.of(
                                line.crew(),
                                new Commitment(old.published(), goesOn, Map.of(), old.hold(), old.declined())))
                        .build(),
                ids,
                roads.atHand());
    }

    /** Why not even a lock could give the crew this ticket. */
    public Optional<String> objection(CrewLine line, Ticket ticket, Instant now) {
        return new Eligibility(snapshot(line, line.open(), now)).objection(Eligibility.Asker.LOCK, line.crew(), ticket);
    }

    /** The hold on a crew whose row cannot be read. */
    public static @Nullable String unreadable(CrewSeen seen) {
        return seen.unreadable() == null ? null : "Its row in the OMS cannot be read: " + seen.unreadable();
    }

    private Snapshot snapshot(CrewLine line, List<String> ids, Instant now) {
        boolean frozen = !ids.isEmpty() && !line.released() && line.open().indexOf(ids.get(0)) == 0;
        var commitment = new Commitment(
                ids,
                frozen,
                Map.of(),
                unreadable(line.seen()),
                Set.copyOf(line.seen().declined()));
        return new Snapshot(
                now,
                ids.stream().map(tickets::get).toList(),
                List.of(crew(line, now)),
                Map.of(line.crew(), commitment),
                Map.of(),
                Map.of(),
                settings.get().plan());
    }
}
