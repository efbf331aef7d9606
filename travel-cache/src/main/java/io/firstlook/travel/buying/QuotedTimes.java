package io.firstlook.travel.buying;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.LegCaveats;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Quotes where there are any, and estimates elsewhere.
 *
 * @param estimate times a leg whose quote cannot be trusted
 * @param guess times a leg that has not been asked for
 */
record QuotedTimes(KnownLegs known, TravelSource source, Estimate estimate, Estimate guess) implements TravelTimes {
    @Override
    public Leg leg(Place from, Place to) {
        if (from.position().equals(to.position())) {
            return new Leg.Drivable(Duration.ZERO, 0, source);
        }
        Quote quote = known.from(from.position()).get(to.position());
        if (quote instanceof Quote.Firm firm) {
            return firm.leg();
        }
        return quote instanceof Quote.Doubtful doubt
                ? LegCaveats.estimated(estimate, from, to, doubt.why())
                : guess.leg(from, to);
    }

    @Override
    public Rows towards(List<Place> destinations) {
        Rows guesses = guess.towards(destinations);
        Map<Position, List<Integer>> columns = IntStream.range(0, destinations.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> destinations.get(i).position()));
        return (from, tenths) -> {
            guesses.fill(from, tenths);
            for (Position quoted : known.from(from.position()).keySet()) {
                for (int i : columns.getOrDefault(quoted, List.of())) {
                    tenths[i] = leg(from, destinations.get(i)) instanceof Leg.Drivable drive ? drive.tenths() : BLOCKED;
                }
            }
        };
    }
}
