package io.firstlook.travel.buying;

import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Leg;
import io.firstlook.planner.travel.TravelTimes;
import io.firstlook.travel.roads.Hop;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notes the places that a run asks about. */
final class PlaceRecorder implements TravelTimes {
    private final TravelTimes times;
    private final Set<Position> places = new HashSet<>();

    PlaceRecorder(TravelTimes times) {
        this.times = times;
    }

    boolean covers(Hop hop) {
        return places.contains(hop.from()) && places.contains(hop.to());
    }

    @Override
    public Leg leg(Place from, Place to) {
        places.add(from.position());
        places.add(to.position());
        return times.leg(from, to);
    }

    @Override
    public Rows towards(List<Place> destinations) {
        destinations.forEach(place -> places.add(place.position()));
        Rows rows = times.towards(destinations);
        return (from, tenths) -> {
            places.add(from.position());
            rows.fill(from, tenths);
        };
    }

    @Override
    public Estimate estimate() {
        return times.estimate();
    }
}
