package io.firstlook.dispatch;

import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Commitment;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private final Withdrawals withdrawals;

    Questions(Awc awc, Withdrawals withdrawals) {
        this.awc = awc;
        this.withdrawals = withdrawals;
    }

    Answer whatIf(Action.WhatIf question, Instant now) {
        for (Control control : question.set()) {
            Constraints.RULE_OF.apply(control).whyNoPreview().ifPresent(why -> {
                throw Refusal.invalid(why);
            });
        }
        Constraints changed = new ControlCheck(awc, question.set(), question.lift(), now).after;
        awc.fixes.placeIdleCrews(now);
        TravelTimes times = awc.roads.atHand();
        Plan without = Planner.plan(awc.snapshots.of(awc.controls.inForce(), now), times);
        Snapshot snapshot = awc.snapshots.of(changed, now);
        Plan with = Planner.plan(afterWithdrawals(snapshot, changed), times);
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
                        .toList(),
                IntStream.range(0, with.pipelines().size())
                        .mapToObj(i -> effect(
                                with.pipelines().get(i), without.pipelines().get(i), changed))
                        .filter(line -> !line.from().equals(line.to())
                                || !line.withdrawn().isEmpty())
                        .toList());
    }

    /** The run that follows a change plans on what its withdrawals leave. */
    private Snapshot afterWithdrawals(Snapshot snapshot, Constraints changed) {
        Map<String, Commitment> commitments = new HashMap<>(snapshot.commitments());
        commitments.replaceAll((crew, old) -> {
            List<String> line = new ArrayList<>(old.published());
            line.removeAll(withdrawn(crew, changed));
            return new Commitment(line, old.firstFrozen(), old.locks(), old.hold(), old.declined());
        });
        return new Snapshot(
                snapshot.now(),
                snapshot.tickets(),
                snapshot.crews(),
                commitments,
                snapshot.excluded(),
                snapshot.outlook(),
                snapshot.settings());
    }

    private Answer.LineEffect effect(Pipeline with, Pipeline without, Constraints changed) {
        List<String> withdrawn = withdrawn(with.crew(), changed);
        return new Answer.LineEffect(
                with.crew(),
                awc.lines.open(awc.lines.coming(Objects.requireNonNull(awc.crews.get(with.crew())))),
                with.line(),
                withdrawn,
                withdrawn.isEmpty() && with.line().equals(without.line()));
    }

    private List<String> withdrawn(String id, Constraints changed) {
        CrewEvent.CrewSeen crew = Objects.requireNonNull(awc.crews.get(id));
        return crew.line().stream()
                .filter(withdrawals.ruledOut(crew, changed)::contains)
                .toList();
    }

    Answer whoCouldGo(String id, Instant now) {
        Ticket ticket = awc.tickets.open(id);
        if (ticket == null) {
            throw Refusal.unknown(awc.tickets.whyNotOpen(id));
        }
        awc.fixes.placeIdleCrews(now);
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
