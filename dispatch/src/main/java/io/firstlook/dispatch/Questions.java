package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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
        Snapshot snapshot = awc.snapshots.of(awc.controls.inForce(), now);
        return new Answer.Candidates(Planner.responders(snapshot, Planner.plan(snapshot, times), times, ticket).stream()
                .sorted(Comparator.comparing(crew -> crew.divertedIn() == null
                        ? crew.arrivesIn()
                        : Collections.min(List.of(crew.divertedIn(), crew.arrivesIn()))))
                .limit(MOST_CANDIDATES)
                .map(crew -> new Answer.Candidate(
                        crew.crew(), crew.place(), crew.arrivesIn(), crew.divertedIn(), crew.source()))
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

    private static List<Position> thinned(List<Position> line) {
        if (line.size() <= MOST_POINTS_A_LINE) {
            return line;
        }
        return IntStream.range(0, MOST_POINTS_A_LINE)
                .mapToObj(i -> line.get(i * (line.size() - 1) / (MOST_POINTS_A_LINE - 1)))
                .toList();
    }
}
