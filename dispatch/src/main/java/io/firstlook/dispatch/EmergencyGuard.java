package io.firstlook.dispatch;

import io.firstlook.dispatch.board.StoppedLine;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.state.Entry.OfferEntry;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Keeps a line that was planned earlier from costing a waiting emergency time. It stops no line that serves an emergency
 * as grave, and no later stop, which the next proposal can still move: so an operator who is behind is never starved.
 */
final class EmergencyGuard {
    private final Awc awc;

    /** By crew, the emergency that the newest plan has as its first stop. */
    private final Map<String, List<String>> firstStops = new TreeMap<>();

    private List<Offer> offers = List.of();

    EmergencyGuard(Awc awc) {
        this.awc = awc;
    }

    void remember(Plan plan, List<Offer> offered) {
        offers = offered;
        firstStops.clear();
        for (Pipeline pipeline : plan.pipelines()) {
            pipeline.stops().stream()
                    .limit(1)
                    .filter(stop -> stop.type().isEmergency())
                    .forEach(stop -> firstStops.put(pipeline.crew(), stop.tickets()));
        }
    }

    /** A request can come between an emergency and the run that it starts. */
    void catchUp(Instant stormNow) {
        if (awc.schedule.isTriggered()
                && awc.tickets.allOpen().stream()
                        .anyMatch(ticket -> ticket.type().isEmergency())) {
            Snapshot snapshot = awc.snapshots.of(awc.controls.inForce(), stormNow);
            TravelTimes times = awc.roads.atHand();
            Plan plan = Planner.plan(snapshot, times);
            remember(plan, Planner.offers(snapshot, plan, times));
        }
    }

    /** The lines of these proposals that would be refused for an emergency's sake. */
    List<StoppedLine> stopped(Stream<OfferEntry> proposals) {
        Map<String, Ticket> waiting = new HashMap<>();
        firstStops.keySet().forEach(crew -> waitingFor(crew).ifPresent(emergency -> waiting.put(crew, emergency)));
        return proposals
                .flatMap(proposal -> stopped(proposal, waiting).stream())
                .toList();
    }

    private List<StoppedLine> stopped(OfferEntry proposal, Map<String, Ticket> waiting) {
        // While the proposal sends a crew straight to each of them, which crew goes to which is not worth a refusal.
        boolean leavesOneWaiting = waiting.values().stream()
                .anyMatch(emergency -> proposal.changes().stream()
                        .noneMatch(change ->
                                stillHolds(change) && firstStop(change).contains(emergency.id())));
        List<StoppedLine> stopped = new ArrayList<>();
        for (LineChange change : proposal.changes()) {
            if (stillHolds(change)) {
                Optional.ofNullable(waiting.get(change.crew()))
                        .filter(emergency -> leavesOneWaiting && isLesser(firstStop(change), emergency))
                        .or(() -> putBack(change, proposal))
                        .ifPresent(emergency -> stopped.add(new StoppedLine(
                                Offers.idOf(proposal),
                                change.crew(),
                                emergency.id(),
                                reason(change.crew(), emergency))));
            }
        }
        return stopped;
    }

    /** Why this crew should not now be sent to that emergency: a graver one needs it. */
    Optional<String> objection(String crew, Ticket sentTo, List<String> firstStop) {
        return waitingFor(crew)
                .filter(emergency -> isLesser(firstStop, emergency))
                .or(() -> gravest(offers.stream()
                                .filter(offer -> offer.crew().equals(crew))
                                .map(Offer::ticket)
                                .toList())
                        .filter(other -> other.type().compareTo(sentTo.type()) < 0))
                .map(emergency -> reason(crew, emergency));
    }

    /** The emergency that the crew would drive straight to, if the newest plan were published. */
    private Optional<Ticket> waitingFor(String id) {
        CrewEvent.CrewSeen crew = awc.crews.get(id);
        Constraints controls = awc.controls.inForce();
        return gravest(firstStops.getOrDefault(id, List.of()))
                .filter(ticket -> ticket.type().isEmergency()
                        && crew != null
                        && awc.lines.frozen(crew, controls).isEmpty()
                        && awc.lines.crewFrozenOn(ticket.id(), controls).isEmpty());
    }

    /** A published stop that has become an emergency since, and that the proposal moves back or drops. */
    private Optional<Ticket> putBack(LineChange change, OfferEntry proposal) {
        return gravest(change.from().stream()
                        .filter(id -> {
                            Entry.TicketEntry entry = awc.tickets.entry(id);
                            return entry != null && entry.since().isAfter(proposal.raisedAt());
                        })
                        .filter(id -> proposal.changes().stream().noneMatch(other -> {
                            int place = Lines.placeOf(id, awc.lines.openStops(other.to()));
                            return place > 0 && place <= Lines.placeOf(id, awc.stopsOf(change.crew()));
                        }))
                        .toList())
                .filter(ticket -> ticket.type().isEmergency());
    }

    private boolean stillHolds(LineChange change) {
        CrewEvent.CrewSeen crew = awc.crews.get(change.crew());
        return crew != null && awc.lines.coming(crew).equals(change.from());
    }

    private List<String> firstStop(LineChange change) {
        return awc.lines.openStops(change.to()).stream().findFirst().orElse(List.of());
    }

    private boolean isLesser(List<String> stop, Ticket emergency) {
        return gravest(stop)
                .filter(ticket -> ticket.type().compareTo(emergency.type()) > 0)
                .isPresent();
    }

    private Optional<Ticket> gravest(List<String> tickets) {
        return tickets.stream()
                .flatMap(id -> Stream.ofNullable(awc.tickets.open(id)))
                .min(Comparator.comparing(Ticket::type));
    }

    private static String reason(String crew, Ticket emergency) {
        return crew + " is needed for " + emergency.type().label() + " " + emergency.id()
                + ", which this line would keep waiting";
    }
}
