package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Divert;
import io.firstlook.planner.Eligibility;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the crews that drive to a lesser ticket while an FPS ticket waits. */
final class Diverts {
    private static final int MOST = 10;

    private Diverts() {}

    /** The most urgent tickets choose first, each the nearest such crew, and only if it would come sooner than planned. */
    static List<Divert> offered(Snapshot snapshot, Plan plan, TravelTimes times) {
        Set<String> driving = snapshot.crews().stream()
                .filter(crew -> crew.status() == CrewStatus.EN_ROUTE)
                .map(Crew::id)
                .filter(id -> snapshot.commitmentOf(id).firstFrozen())
                .collect(Collectors.toSet());
        List<Pipeline> free = new ArrayList<>();
        Map<String, Duration> planned = new HashMap<>();
        for (Pipeline pipeline : plan.pipelines()) {
            List<Stop> stops = pipeline.stops();
            for (int i = 0; i < stops.size(); i++) {
                // Nothing beats a first stop, and a duplicate follows its task.
                planned.put(
                        stops.get(i).ticket(),
                        i == 0 ? Duration.ZERO : stops.get(i).arrivesIn());
                stops.get(i).merged().forEach(duplicate -> planned.put(duplicate, Duration.ZERO));
            }
            if (driving.contains(pipeline.crew()) && !stops.isEmpty()) {
                free.add(pipeline);
            }
        }
        List<Divert> diverts = new ArrayList<>();
        var eligibility = new Eligibility(snapshot);
        for (Ticket ticket : emergencies(snapshot)) {
            if (free.isEmpty() || diverts.size() == MOST) {
                break;
            }
            Duration toBeat = planned.get(ticket.id());
            free.stream()
                    .filter(pipeline -> eligibility
                            .objection(Eligibility.Asker.PLAN, pipeline.crew(), ticket)
                            .isEmpty())
                    .flatMap(pipeline -> divert(pipeline, ticket, times).stream())
                    .filter(divert -> toBeat == null || divert.travel().compareTo(toBeat) < 0)
                    .min(Comparator.comparing(Divert::travel))
                    .ifPresent(best -> {
                        diverts.add(best);
                        free.removeIf(pipeline -> pipeline.crew().equals(best.crew()));
                    });
        }
        return List.copyOf(diverts);
    }

    private static List<Ticket> emergencies(Snapshot snapshot) {
        return snapshot.tickets().stream()
                .filter(ticket -> ticket.type().isEmergency())
                .sorted(Comparator.comparing(Ticket::type).thenComparing(Ticket.OLDEST_FIRST))
                .toList();
    }

    private static Optional<Divert> divert(Pipeline pipeline, Ticket ticket, TravelTimes times) {
        Stop heading = pipeline.stops().get(0);
        if (heading.type().compareTo(ticket.type()) > 0
                && times.leg(heading.from(), ticket.place()) instanceof Leg.Drivable drive) {
            return Optional.of(new Divert(ticket.id(), pipeline.crew(), heading.ticket(), drive.time()));
        }
        return Optional.empty();
    }
}
