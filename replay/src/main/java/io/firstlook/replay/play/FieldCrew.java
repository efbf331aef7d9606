package io.firstlook.replay.play;

import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.travel.Leg;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One crew and its row in the simulated OMS. It drives to the first stop of its line, assesses it, and drives on. */
final class FieldCrew {
    private final Crew rostered;
    private final Simulation world;
    private final List<String> declined = new ArrayList<>();
    private List<List<String>> stops = List.of();
    private List<String> cleared = List.of();
    private Place anchor;
    private CrewStatus status;
    private @Nullable Instant confirmedAt;
    private long revision;
    private long publish;

    FieldCrew(Crew rostered, Simulation world) {
        this.rostered = rostered;
        this.world = world;
        this.anchor = rostered.anchor();
        this.status = rostered.status() == CrewStatus.OFF_SHIFT ? CrewStatus.OFF_SHIFT : CrewStatus.AVAILABLE;
    }

    List<String> line() {
        return stops.stream().flatMap(List::stream).toList();
    }

    /** Takes a new line, and returns how many of its published stops lost their place. */
    int take(List<List<String>> line, long sequence) {
        long changed = IntStream.range(0, stops.size())
                .filter(i ->
                        i >= line.size() || !line.get(i).contains(stops.get(i).get(0)))
                .count();
        stops = line;
        revision++;
        publish = sequence;
        report();
        return (int) changed;
    }

    void report() {
        var crew = rostered.toBuilder()
                .anchor(anchor)
                .status(status)
                .confirmedAt(confirmedAt)
                .build();
        world.tell(
                version -> new CrewEvent.CrewSeen(version, crew, line(), revision, publish, cleared, declined, null));
    }

    void setOffIfIdle() {
        while (!stops.isEmpty() && (status == CrewStatus.AVAILABLE || status == CrewStatus.CLEARED)) {
            Place site = world.ticket(stops.get(0).get(0)).place();
            if (world.district().truth().leg(anchor, site) instanceof Leg.Drivable drive) {
                Instant departedAt = world.agenda().now();
                become(CrewStatus.EN_ROUTE, departedAt);
                world.agenda()
                        .after(
                                world.conditions().drive(site.id(), drive.time()),
                                () -> arrive(site, departedAt, drive.metres()));
            } else {
                declined.addAll(dropFirstStop());
                report();
            }
        }
    }

    private void arrive(Place site, Instant departedAt, int metres) {
        Instant arrivedAt = world.agenda().now();
        Duration assessment = world.conditions()
                .assess(site.id(), world.district().settings().plan().onSite());
        List<Ticket> tickets = stops.get(0).stream().map(world::ticket).toList();
        world.visited(new Visit(
                world.district().awc(),
                rostered.id(),
                tickets,
                departedAt,
                arrivedAt,
                arrivedAt.plus(assessment),
                metres,
                world.route(anchor, site)));
        anchor = site;
        become(CrewStatus.ON_SITE, arrivedAt);
        world.agenda()
                .after(assessment, () -> clear(tickets.stream().map(Ticket::id).toList()));
    }

    private void clear(List<String> assessed) {
        stops = stops.stream()
                .map(stop -> stop.stream().filter(id -> !assessed.contains(id)).toList())
                .filter(stop -> !stop.isEmpty())
                .toList();
        revision++;
        cleared = assessed;
        // A waiting crew stays where it is, so its position never goes stale.
        become(CrewStatus.CLEARED, null);
        assessed.forEach(id -> world.tell(version -> new TicketEvent.TicketEnded(version, id, Ending.ASSESSED)));
        setOffIfIdle();
    }

    private List<String> dropFirstStop() {
        List<String> first = stops.get(0);
        stops = stops.subList(1, stops.size());
        revision++;
        return first;
    }

    private void become(CrewStatus next, @Nullable Instant at) {
        status = next;
        confirmedAt = at;
        report();
    }
}
