package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.dispatch.board.Card.TicketCard;
import io.firstlook.dispatch.board.Divert;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.state.Entry.TicketEntry;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the cards of tickets, crews and the AWC's status up to date, posting only those that differ. */
final class Board {
    private static final String NOT_PLANNED_YET = "Waits for the next run";

    /** A ticket's own event usually follows its crew's within moments. */
    private static final Duration OWN_EVENT_GRACE = Duration.ofMinutes(2);

    private static final Duration ARRIVAL_DRIFT = Duration.ofMinutes(1);

    private final Awc awc;
    private final Map<String, Card> ticketCards = new HashMap<>();
    private final Map<String, CrewCard> crewCards = new HashMap<>();
    private final Set<String> changedCrews = new TreeSet<>();
    private List<Divert> diverts = List.of();
    private @Nullable StatusCard status;

    Board(Awc awc) {
        this.awc = awc;
    }

    void ticketChanged(String id, Instant now) {
        Card card = cardOf(id, now);
        if (card != null) {
            post(id, card);
        } else {
            ticketCards.remove(id);
            awc.outputs.unpost(TicketCard.keyOf(id));
        }
        changedCrews.addAll(awc.crews.holding(id));
    }

    void crewChanged(String id) {
        changedCrews.add(id);
    }

    /** Gives each ticket the run's reason, and each crew fresh arrival times. */
    void show(Plan plan, List<Divert> offered) {
        diverts = offered;
        plan.unassigned().forEach(waiting -> explain(waiting.ticket(), waiting.reason(), waiting.reachable()));
        for (Pipeline pipeline : plan.pipelines()) {
            pipeline.line().forEach(id -> explain(id, null, true));
            changedCrews.add(pipeline.crew());
        }
    }

    /** Catches what changes with time alone, and what this dispatcher has not posted since it resumed. */
    void review(Instant now) {
        for (TicketEntry entry : awc.tickets.entries()) {
            Card card = cardOf(entry.id(), now);
            if (card != null) {
                post(entry.id(), card);
            }
        }
        awc.crews.all().forEach(crew -> changedCrews.add(crew.crew().id()));
    }

    void postChangedCrews(Instant stormNow) {
        for (String id : changedCrews) {
            CrewSeen seen = awc.crews.get(id);
            if (seen == null) {
                crewCards.remove(id);
                awc.outputs.unpost(CrewCard.keyOf(id));
                continue;
            }
            CrewCard card = cardOf(seen, stormNow);
            CrewCard shown = crewCards.get(id);
            if (shown == null || differs(card, shown)) {
                crewCards.put(id, card);
                awc.outputs.post(card);
            }
        }
        changedCrews.clear();
    }

    void postStatus(Now now) {
        boolean fresh = status != null
                && Duration.between(status.now().wall(), now.wall()).abs().compareTo(StatusCard.EVERY) < 0;
        if (status == null || !fresh || !status.equals(status(now, status.now(), status.feedAt()))) {
            status = status(now, now, awc.health.feedAt());
            awc.outputs.post(status);
        }
    }

    private StatusCard status(Now now, Now stamp, @Nullable Instant feedAt) {
        return new StatusCard(
                stamp,
                awc.health.mode(),
                awc.failSafeCause(now),
                feedAt,
                awc.health.writeBackTrouble(),
                awc.settings(),
                awc.controls.revision(),
                awc.roads.condition(),
                awc.schedule.lastRunAt(),
                awc.schedule.progress(),
                diverts.stream().filter(this::stillStands).toList());
    }

    private boolean stillStands(Divert divert) {
        CrewSeen crew = awc.crews.get(divert.crew());
        return awc.health.mode() == Mode.PROPOSING
                && awc.tickets.isOpen(divert.ticket())
                && crew != null
                && crew.crew().status() == CrewStatus.EN_ROUTE
                && crew.line().contains(divert.leaving());
    }

    private void explain(String id, @Nullable String why, boolean reachable) {
        post(id, new TicketCard(Objects.requireNonNull(awc.tickets.open(id)), why, reachable));
    }

    private void post(String ticket, Card card) {
        if (!card.equals(ticketCards.put(ticket, card))) {
            awc.outputs.post(card);
        }
    }

    private @Nullable Card cardOf(String id, Instant now) {
        TicketEntry entry = awc.tickets.entry(id);
        if (entry == null) {
            return null;
        }
        Ticket ticket = entry.ticket();
        if (entry.clearedBy() != null) {
            // Either the OMS was never told, or the ticket was reopened unseen. Only a person can say which.
            return ticket == null || now.isBefore(entry.since().plus(OWN_EVENT_GRACE))
                    ? null
                    : new Card.SetAsideCard(
                            id,
                            ticket.type(),
                            "Crew " + entry.clearedBy()
                                    + " cleared the site, but the OMS still asks for an assessment. Mark it assessed there, then reopen it if it needs another visit",
                            ticket.details());
        }
        if (ticket != null) {
            return ticketCards.get(id) instanceof TicketCard shown
                    ? new TicketCard(ticket, shown.why(), shown.reachable())
                    : new TicketCard(ticket, NOT_PLANNED_YET, true);
        }
        return entry.setAside() == null
                ? null
                : new Card.SetAsideCard(
                        id,
                        entry.setAside().type(),
                        entry.setAside().reason(),
                        entry.setAside().details());
    }

    private CrewCard cardOf(CrewSeen seen, Instant now) {
        Snapshot snapshot = awc.snapshots.ofPublished(seen, now);
        Pipeline published = Planner.follow(snapshot, awc.roads.atHand()).get(0);
        Assignment.LineWrite writing = awc.reservations.awaited(seen.crew().id());
        Crew crew = snapshot.crews().get(0);
        boolean stale = published.stops().isEmpty()
                && awc.crews.isOnShift(seen, now)
                && crew.confirmedAt() != null
                && crew.confirmedAt()
                        .plus(snapshot.settings().stalePosition().after())
                        .isBefore(now);
        return new CrewCard(crew, published, now, writing == null ? null : writing.line(), stale, seen.unreadable());
    }

    private static boolean differs(CrewCard card, CrewCard shown) {
        List<Stop> stops = card.published().stops();
        List<Stop> shownStops = shown.published().stops();
        return !card.crew().equals(shown.crew())
                || !Objects.equals(card.writing(), shown.writing())
                || card.stalePosition() != shown.stalePosition()
                || !Objects.equals(card.unreadable(), shown.unreadable())
                || !Objects.equals(card.published().note(), shown.published().note())
                || stops.size() != shownStops.size()
                || IntStream.range(0, stops.size())
                        .anyMatch(i -> differs(stops.get(i), card.asOf(), shownStops.get(i), shown.asOf()));
    }

    private static boolean differs(Stop stop, Instant asOf, Stop shown, Instant shownAsOf) {
        boolean arrived = stop.arrivesIn().isZero() && shown.arrivesIn().isZero();
        Duration drift = Duration.between(shownAsOf.plus(shown.arrivesIn()), asOf.plus(stop.arrivesIn()))
                .abs();
        return !essence(stop).equals(essence(shown)) || (!arrived && drift.compareTo(ARRIVAL_DRIFT) >= 0);
    }

    private static List<Object> essence(Stop stop) {
        return List.of(
                stop.tickets(),
                stop.position(),
                stop.type(),
                stop.customers(),
                stop.travel(),
                stop.source(),
                stop.frozen());
    }
}
