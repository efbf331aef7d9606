package io.firstlook.replay.play;

import io.firstlook.dispatch.territory.Lending;
import io.firstlook.dispatch.territory.Loan;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;

/** The storm director, who looks at every AWC's board each half hour and makes every loan that is advised. */
public final class SimulatedDirector {
    private static final Duration EVERY = Duration.ofMinutes(30);

    private final Map<String, Simulation> awcs = new TreeMap<>();
    private final List<Relocation> relocations = new ArrayList<>();
    private final Conditions conditions;
    private final TravelTimes roads;
    private final Estimate highway;

    private SimulatedDirector(Conditions conditions, District any) {
        this.conditions = conditions;
        roads = any.truth();
        highway = new Estimate(
                Objects.requireNonNull(conditions.lendAtKmh()),
                any.roads().get().condition().estimate().circuity());
    }

    /** As {@link Simulation#play}, for AWCs on one clock. No two of their crews may share an id. */
    public static PlayResult play(
            List<District> districts, Instant start, Conditions conditions, IntConsumer progress) {
        var director = new SimulatedDirector(conditions, districts.get(0));
        districts.forEach(
                district -> director.awcs.put(district.awc(), new Simulation(district, start, conditions, progress)));
        return director.playFrom(start);
    }

    private PlayResult playFrom(Instant start) {
        for (Instant next = start.plus(EVERY);
                awcs.values().stream().anyMatch(Simulation::goesOn);
                next = next.plus(EVERY)) {
            Instant now = next;
            // Between two looks, no AWC depends on another.
            awcs.values().parallelStream().forEach(awc -> awc.playUntil(now));
            Lending.advise(awcs.values().stream().map(Simulation::workload).toList(), this::drive)
                    .forEach(this::make);
        }
        List<PlayResult> parts =
                new ArrayList<>(awcs.values().stream().map(Simulation::played).toList());
        parts.add(new PlayResult(List.of(), List.of(), 0, List.of(), List.of(), relocations, null));
        return PlayResult.together(parts);
    }

    private void make(Loan loan) {
        Simulation lender = Objects.requireNonNull(awcs.get(loan.from()));
        for (String id : loan.crews()) {
            SimulatedCrew crew = lender.crew(id);
            Instant departs = crew.leave();
            Leg.Drivable drive = drive(crew.anchor(), loan.destination());
            Instant arrives = departs.plus(conditions.drive(id + " " + loan.to(), drive.time()));
            relocations.add(new Relocation(id, loan.from(), loan.to(), departs, arrives, drive.metres()));
            crew.arriving(loan.destination(), arrives).ifPresent(Objects.requireNonNull(awcs.get(loan.to()))::borrow);
        }
    }

    private Leg.Drivable drive(Place from, Place to) {
        return Lending.drive(from, to, roads, highway);
    }
}
