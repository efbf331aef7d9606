package io.firstlook.benchmarks.travel;

import io.firstlook.planner.Planner;
import io.firstlook.planner.model.Crew;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.Roads;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sixty crews and a thousand tickets on live roads, run as dispatch runs them: at an event, and again when times arrive. */
final class LiveStorm {
    private static final int CREWS = 60;
    private static final int TICKETS = 1_000;
    private static final Duration GIVE_UP_AFTER = Duration.ofMinutes(30);

    /** How long after an event its road times were at hand, how long until a plan had been made on them, and the processor time. */
    record Lag(Duration times, Duration plan, Duration cpu) {}

    /** How long a closure held up its caller, how long until the site behind it was known to be cut off, and the processor time. */
    record ClosureLag(Duration caller, Duration cutOff, Duration cpu) {}

    private final Roads roads;
    private final Function<Random, Position> anywhere;
    private final Random random = new Random(2);
    private final List<Ticket> tickets = new ArrayList<>();
    private final List<Crew> crews = new ArrayList<>();
    private List<Pipeline> pipelines = List.of();
    private int reported;

    LiveStorm(Roads roads, Function<Random, Position> anywhere) {
        this.anywhere = anywhere;
        this.roads = roads;
        IntStream.range(0, CREWS).forEach(i -> crews.add(Crew.at("C" + (100 + i), anywhere.apply(random))));
        IntStream.range(0, TICKETS).forEach(i -> tickets.add(nextTicket()));
    }

    Lag start() {
        return catchUp(new Stopwatch());
    }

    Lag newTicket() {
        var start = new Stopwatch();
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

    /** Rings a site with floods, and lifts them again. */
    ClosureLag cutOffSite() {
        Place site = tickets.get(random.nextInt(tickets.size())).place();
        Place yard = crews.stream()
                .map(Crew::anchor)
                .max(Comparator.comparingDouble(anchor -> anchor.position().metresTo(site.position())))
                .orElseThrow();
        var start = new Stopwatch();
        roads.avoid(GeneratedCity.floodsRound(site.position()));
        Duration caller = start.wall();
        await(() -> !roads.closuresPending(), start);
        if (!(roads.atHand().leg(yard, site) instanceof Leg.Blocked)) {
            throw new IllegalStateException("the floods did not cut off " + site);
        }
        var lag = new ClosureLag(caller, start.wall(), start.cpu());
        roads.avoid(List.of());
        await(() -> !roads.closuresPending(), start);
        return lag;
    }

    private Lag clear(int crew, Place site) {
        var start = new Stopwatch();
        tickets.removeIf(ticket -> ticket.id().equals(site.id()));
        crews.set(crew, Crew.at(crews.get(crew).id(), site.position()));
        return catchUp(start);
    }

    /** Most outages are small and a few are large. */
    private Ticket nextTicket() {
        int customers = (int) Math.exp(7 * Math.pow(random.nextDouble(), 3));
        return Ticket.builder("T" + ++reported, anywhere.apply(random))
                .customers(customers)
                .build();
    }

    private Lag catchUp(Stopwatch event) {
        Snapshot snapshot = Snapshot.of(null, tickets, crews, PlanSettings.DEFAULTS.withMerge(false));
        while (true) {
            long revision = roads.revision();
            Duration runBegan = event.wall();
            Roads.Planned planned = roads.plan(times -> Planner.plan(snapshot, times));
            var lag = new Lag(runBegan, event.wall(), event.cpu());
            pipelines = planned.plan().pipelines();
            if (isOnRoadTimes(planned.times())) {
                return lag;
            }
            await(() -> roads.revision() != revision, event);
        }
    }

    private static void await(BooleanSupplier done, Stopwatch event) {
        while (!done.getAsBoolean()) {
            if (event.wall().compareTo(GIVE_UP_AFTER) > 0) {
                throw new IllegalStateException("the road times never came");
            }
            LockSupport.parkNanos(500_000);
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
