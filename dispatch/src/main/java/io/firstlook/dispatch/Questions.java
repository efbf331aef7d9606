package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent.CrewSeen;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.Eligibility;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers the console's questions from the travel times at hand. Nothing here changes anything. */
final class Questions {
    private static final int MOST_CANDIDATES = 8;

    /** Keeps the longest answer well under Kafka's limit on a record. */
    private static final int MOST_POINTS_A_LINE = 150;

    private final Awc awc;

    Questions(Awc awc) {
        this.awc = awc;
    }

    Answer whatIf(Action.WhatIf question, Instant now) {
        for (Control control : question.set()) {
            Constraints.RULE_OF.apply(control).whyNoPreview().ifPresent(why -> {
                throw Refusal.invalid(why);
            });
        }
        Constraints changed = new ControlCheck(awc, question.set(), question.lift(), now).after;
        TravelTimes times = awc.roads.atHand();
        Plan without = Planner.plan(awc.snapshots.of(awc.controls.inForce(), now), times);
        Plan with = Planner.plan(awc.snapshots.of(changed, now), times);
        Set<String> kept = stops(with).flatMap(stop -> stop.tickets().stream()).collect(Collectors.toSet());
        return new Answer.Cost(
                with.objective().driving().minus(without.objective().driving()),
                stops(with).mapToLong(Stop::customers).sum()
                        - stops(without).mapToLong(Stop::customers).sum(),
                stops(without)
                        .map(Stop::ticket)
                        .filter(id -> !kept.contains(id))
                        .toList(),
                IntStream.range(0, with.pipelines().size())
                        .filter(i -> !with.pipelines()
                                .get(i)
                                .line()
                                .equals(without.pipelines().get(i).line()))
                        .mapToObj(with.pipelines()::get)
                        .toList());
    }

    Answer whoCouldGo(String id, Instant now) {
        Ticket ticket = awc.tickets.open(id);
        if (ticket == null) {
            throw Refusal.unknown(awc.tickets.whyNotOpen(id));
        }
        TravelTimes times = awc.roads.atHand();
        var eligibility = new Eligibility(awc.snapshots.of(awc.controls.inForce(), now));
        return new Answer.Candidates(awc.crews.all().stream()
                .filter(crew -> eligibility
                        .objection(Eligibility.Asker.OPERATOR, crew.crew().id(), ticket)
                        .isEmpty())
                .flatMap(crew -> candidate(crew, ticket, times, now).stream())
                .sorted(Comparator.comparing(Answer.Candidate::arrivesIn))
                .limit(MOST_CANDIDATES)
                .toList());
    }

    Answer drawRoutes(List<Action.Hop> hops) {
        if (hops.size() > Action.DrawRoutes.MAX_HOPS) {
            throw Refusal.invalid("ask for at most " + Action.DrawRoutes.MAX_HOPS + " legs at once");
        }
        return new Answer.RouteLines(hops.stream()
                .map(hop -> thinned(awc.roads.route(hop.from(), hop.to())))
                .toList());
    }

    private static Stream<Stop> stops(Plan plan) {
        return plan.pipelines().stream().flatMap(pipeline -> pipeline.stops().stream());
    }

    private Optional<Answer.Candidate> candidate(CrewSeen seen, Ticket ticket, TravelTimes times, Instant now) {
        Snapshot published = awc.snapshots.ofPublished(seen, now);
        Crew crew = published.crews().get(0);
        Leg direct = times.leg(crew.anchor(), ticket.place());
        if (!published.commitmentOf(crew.id()).firstFrozen()) {
            return direct instanceof Leg.Drivable drive
                    ? Optional.of(new Answer.Candidate(crew.id(), 1, drive.time(), null, drive.source()))
                    : Optional.empty();
        }
        Stop first = Planner.follow(published, times).get(0).stops().get(0);
        if (first.tickets().contains(ticket.id())) {
            return Optional.of(new Answer.Candidate(crew.id(), 1, first.arrivesIn(), null, first.source()));
        }
        if (!(times.leg(first.place(), ticket.place()) instanceof Leg.Drivable onward)) {
            return Optional.empty();
        }
        Duration spent = crew.status() == CrewStatus.ON_SITE && crew.confirmedAt() != null
                ? Duration.between(crew.confirmedAt(), now)
                : Duration.ZERO;
        Duration remaining = Collections.max(
                List.of(Duration.ZERO, published.settings().onSite().minus(spent)));
        Duration diverted =
                crew.status() == CrewStatus.EN_ROUTE && direct instanceof Leg.Drivable drive ? drive.time() : null;
        return Optional.of(new Answer.Candidate(
                crew.id(), 2, first.arrivesIn().plus(remaining).plus(onward.time()), diverted, onward.source()));
    }

    private static List<Position> thinned(List<Position> line) {
        if (line.size() <= MOST_POINTS_A_LINE) {
            return line;
        }
        return IntStream.range(0, MOST_POINTS_A_LINE)
                .mapToObj(i -> line.get(i * (line.size() - 1) / (MOST_POINTS_A_LINE - 1)))
                .toList();
    }
}
