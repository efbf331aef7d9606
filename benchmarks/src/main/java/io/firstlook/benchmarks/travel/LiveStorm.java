package io.firstlook.benchmarks.travel;

import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelSource;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sixty crews and a thousand tickets on live roads, run as dispatch runs them: at an event, and again when times arrive. */
final class LiveStorm {
    private static final int CREWS = 60;
    private static final int TICKETS = 1_000;
    private static final Duration GIVE_UP_AFTER = Duration.ofMinutes(10);

    /**
     * How long after an event its road times were at hand, and how long until a plan had been made on them.
     */
    record Lag(Duration times, Duration plan) {}

    private final Roads roads;
    private final Random random = new Random(2);
    private final List<Ticket> tickets = new ArrayList<>();
    private final List<Crew> crews = new ArrayList<>();
    private List<Pipeline> pipelines = List.of();
    private int reported;

    LiveStorm(Roads roads) {
        this.roads = roads;
        IntStream.range(0, CREWS).forEach(i -> crews.add(Crew.at("C" + (100 + i), GeneratedCity.anywhere(random))));
        IntStream.range(0, TICKETS).forEach(i -> tickets.add(nextTicket()));
    }

    Lag start() {
        return catchUp(System.nanoTime());
    }

    Lag newTicket() {
        long start = System.nanoTime();
        tickets.add(nextTicket());
        roads.expect(tickets.get(tickets.size() - 1).place());
        return catchUp(start);
    }

    Lag clearedSite() {
        int crew = random.nextInt(CREWS);
        return clear(crew, pipelines.get(crew).stops().get(0).place());
    }

    /** A dispatcher has sent the crew somewhere by hand, so nothing has been searched from there. */
    Lag clearedUnplannedSite() {
        return clear(
                random.nextInt(CREWS),
                tickets.get(random.nextInt(tickets.size())).place());
    }

    private Lag clear(int crew, Place site) {
        long start = System.nanoTime();
        tickets.removeIf(ticket -> ticket.id().equals(site.id()));
        crews.set(crew, Crew.at(crews.get(crew).id(), site.position()));
        return catchUp(start);
    }

    /** Most outages are small and a few are large. */
    private Ticket nextTicket() {
        int customers = (int) Math.exp(7 * Math.pow(random.nextDouble(), 3));
        return Ticket.builder("T" + ++reported, GeneratedCity.anywhere(random))
                .customers(customers)
                .build();
    }

    private Lag catchUp(long event) {
        Snapshot snapshot = Snapshot.of(null, tickets, crews, PlanSettings.DEFAULTS.withMerge(false));
        while (true) {
            long revision = roads.revision();
            long runBegan = System.nanoTime();
            Roads.Planned planned = roads.plan(times -> Planner.plan(snapshot, times));
            var lag = new Lag(Duration.ofNanos(runBegan - event), Duration.ofNanos(System.nanoTime() - event));
            pipelines = planned.plan().pipelines();
            if (isOnRoadTimes(planned.times())) {
                return lag;
            }
            while (roads.revision() == revision) {
                if (System.nanoTime() - event > GIVE_UP_AFTER.toNanos()) {
                    throw new IllegalStateException("the road times never came");
                }
                LockSupport.parkNanos(500_000);
            }
        }
    }

    /** A search gives a whole row or a whole column, so the oldest and the newest ticket speak for the rest. */
    private boolean isOnRoadTimes(TravelTimes times) {
        return pipelines.stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .flatMap(stop -> Stream.of(
                                stop.place(),
                                tickets.get(0).place(),
                                tickets.get(tickets.size() - 1).place())
                        .map(site -> times.leg(stop.from(), site)))
                .allMatch(leg -> leg instanceof Leg.Drivable drive && drive.source() == TravelSource.OSM);
    }
}
