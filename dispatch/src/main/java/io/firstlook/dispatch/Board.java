package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Card.CrewCard;
import io.firstlook.dispatch.board.Card.StatusCard;
import io.firstlook.dispatch.board.Divert;
import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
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
    static final Duration ARRIVAL_DRIFT = Duration.ofMinutes(1);

    private final Awc awc;
    private final TicketCards tickets;
    private final Map<String, CrewCard> crewCards = new HashMap<>();
    private final Set<String> changedCrews = new TreeSet<>();

    private @Nullable StatusCard status;

    Board(Awc awc) {
        this.awc = awc;
        this.tickets = new TicketCards(awc);
    }

    void ticketChanged(String id, Now now) {
        tickets.changed(id, now);
        changedCrews.addAll(awc.crews.holding(id));
    }

    void crewChanged(String id) {
        changedCrews.add(id);
    }

    /** Gives each ticket the run's reason, and each crew fresh arrival times. */
    void show(Plan plan, Now now) {
        plan.pipelines().forEach(pipeline -> changedCrews.add(pipeline.crew()));
        postChangedCrews(now);
        tickets.show(plan, now);
    }

    /** Catches what changes with time alone, and what this dispatcher has not posted since it resumed. */
    void review(Now now) {
        awc.crews.all().forEach(crew -> changedCrews.add(crew.crew().id()));
        postChangedCrews(now);
        awc.tickets.entries().forEach(entry -> tickets.refresh(entry.id(), now));
    }

    void postChangedCrews(Now now) {
        for (String id : changedCrews) {
            CrewSeen seen = awc.crews.get(id);
            CrewCard card = seen == null ? null : cardOf(seen, now.storm());
            CrewCard shown = crewCards.get(id);
            if (card == null) {
                crewCards.remove(id);
                awc.outputs.unpost(CrewCard.keyOf(id));
                tickets.follow(id, null, now);
            } else if (shown == null || differs(card, shown)) {
                crewCards.put(id, card);
                awc.outputs.post(card);
                tickets.follow(id, card, now);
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
        List<ReadyOffer> standing = awc.advice.offers();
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
                standing.stream()
                        .map(ReadyOffer::offer)
                        .filter(offer -> offer.diverts() && offer.releases().size() == 1)
                        .map(offer -> new Divert(
                                offer.ticket(),
                                offer.crew(),
                                Objects.requireNonNull(offer.leaving()),
                                offer.arrivesIn()))
                        .toList(),
                standing,
                awc.advice.stopped(),
                awc.colleagues.at(now.wall()),
                awc.advice.decisions(standing));
    }

    private CrewCard cardOf(CrewSeen seen, Instant now) {
        Snapshot snapshot = awc.snapshots.ofPublished(seen, now);
        Pipeline published = Planner.follow(snapshot, awc.roads.atHand()).get(0);
        Assignment.LineWrite writing = awc.reservations.awaited(seen.crew().id());
        Crew crew = snapshot.crews().get(0);
        boolean stale = published.stops().isEmpty()
                && awc.crews.isOnShift(seen, now)
                && crew.fix() == null
                && crew.confirmedAt() != null
                && crew.confirmedAt()
                        .plus(snapshot.settings().stalePosition().after())
                        .isBefore(now);
        return new CrewCard(
                crew,
                published,
                now,
                writing == null ? null : writing.line(),
                stale,
                seen.unreadable(),
                awc.lines.authorOf(seen).orElse(null),
                stopsShort(published),
                cutOff(published),
                awc.phones.review(crew, seen.cleared(), published, now));
    }

    private List<String> cutOff(Pipeline line) {
        return line.stops().stream()
                .filter(stop -> !awc.controls.inForce().closures.isEmpty()
                        && awc.roads.atHand().leg(stop.from(), stop.place()) instanceof Leg.Blocked)
                .map(Stop::ticket)
                .toList();
    }

    private Map<String, Position> stopsShort(Pipeline line) {
        Map<String, Position> ends = new HashMap<>();
        if (!awc.controls.inForce().closures.isEmpty()) {
            line.stops()
                    .forEach(
                            stop -> awc.roads.stopShortOf(stop.place()).ifPresent(end -> ends.put(stop.ticket(), end)));
        }
        return ends;
    }

    private static boolean differs(CrewCard card, CrewCard shown) {
        List<Stop> stops = card.published().stops();
        List<Stop> shownStops = shown.published().stops();
        return !card.crew().equals(shown.crew())
                || !Objects.equals(card.writing(), shown.writing())
                || !Objects.equals(card.author(), shown.author())
                || !card.stopsShort().equals(shown.stopsShort())
                || !card.cutOff().equals(shown.cutOff())
                || !Objects.equals(card.phone(), shown.phone())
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
